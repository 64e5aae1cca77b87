package otgis.cli.script;

import org.codehaus.groovy.ast.AnnotatedNode;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;

/** Rewrites a script's expressions, and knows where their types are checked and must therefore stay. */
abstract class ScriptTransformer extends ClassCodeExpressionTransformer {
    private final SourceUnit unit;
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
        return node != null
                && (node.getAnnotations().stream()
                                .anyMatch(mark ->
                                        mark.getClassNode().getName().matches(".*\\.(CompileStatic|TypeChecked)"))
                        || (node instanceof ClassNode type && isMarked(type.getOuterClass())));
    }
}
