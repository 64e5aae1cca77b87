package otgis.cli.script;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.AnnotatedNode;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** Rewrites a script's expressions, and knows where their types are checked and must therefore stay. */
abstract class ScriptTransformer extends ClassCodeExpressionTransformer {
    private final SourceUnit unit;
    private final Set<Expression> assigned = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean typeChecked;

    ScriptTransformer(SourceUnit unit) {
        this.unit = unit;
    }

    /** A call that the compiler binds, so that it needs no call site at run time. */
    static MethodCallExpression directCall(Class<?> owner, String name, Expression... arguments) {
        ClassNode type = ClassHelper.make(owner);
        MethodCallExpression call =
                new MethodCallExpression(new ClassExpression(type), name, new ArgumentListExpression(arguments));
        call.setImplicitThis(false);
        call.setMethodTarget(type.getDeclaredMethods(name).get(0));
        return call;
    }

    final void apply() {
        unit.getAST().getClasses().forEach(this::visitClass);
    }

    /** What is to stand in the expression's place. */
    abstract Expression rewrite(Expression expression);

    @Override
    @SuppressWarnings("NullAway") // Groovy passes null for an absent expression, and takes null back.
    public final Expression transform(@Nullable Expression expression) {
        return expression == null ? null : rewrite(expression);
    }

    final Expression withPartsRewritten(Expression expression) {
        if (expression instanceof ClosureExpression closure) {
            closure.visit(this);
            return closure;
        }
        if (expression instanceof PrefixExpression step) {
            assigned.add(step.getExpression());
        } else if (expression instanceof PostfixExpression step) {
            assigned.add(step.getExpression());
        } else if (expression instanceof BinaryExpression binary
                && Types.isAssignment(binary.getOperation().getType())) {
            Expression left = binary.getLeftExpression();
            assigned.addAll(left instanceof TupleExpression several ? several.getExpressions() : List.of(left));
        }
        return expression.transformExpression(this);
    }

    /** Whether the expression is assigned to, and must therefore stay a variable, a property or a subscript. */
    final boolean isAssigned(Expression expression) {
        return assigned.contains(expression);
    }

    final boolean isTypeChecked() {
        return typeChecked;
    }

    @Override
    protected SourceUnit getSourceUnit() {
        return unit;
    }

    @Override
    public void visitAnnotations(AnnotatedNode node) {
        // An annotation's values must stay the constants that they are.
    }

    @Override
    public void visitClass(ClassNode type) {
        typeChecked = isMarked(type);
        super.visitClass(type);
    }

    @Override
    protected void visitConstructorOrMethod(MethodNode method, boolean isConstructor) {
        boolean outer = typeChecked;
        typeChecked |= isMarked(method);
        super.visitConstructorOrMethod(method, isConstructor);
        typeChecked = outer;
    }

    private static boolean isMarked(@Nullable AnnotatedNode node) {
        if (node == null) {
            return false;
        }
        Stream<String> marks =
                node.getAnnotations().stream().map(mark -> mark.getClassNode().getName());
        return marks.anyMatch(name -> name.matches(".*\\.(CompileStatic|TypeChecked)"))
                || (node instanceof ClassNode type && isMarked(type.getOuterClass()));
    }
}
