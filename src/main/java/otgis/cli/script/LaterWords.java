package otgis.cli.script;

import static org.codehaus.groovy.ast.tools.GeneralUtils.args;
import static org.codehaus.groovy.ast.tools.GeneralUtils.bytecodeX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.classX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.listX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.propX;

import groovyjarjarasm.asm.Opcodes;
import java.util.Set;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.DynamicVariable;
import org.codehaus.groovy.ast.ImportNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;
import otgis.dsl.Words;
import otgis.dsl.internal.FirstWords;
import otgis.dsl.internal.OwnNames;

/** Sends each use of a word that came after the {@link FirstWords} through {@link OwnNames}, where a script's own name wins. */
final class LaterWords extends ScriptTransformer {
    private static final Set<String> DELEGATING = Set.of("with", "tap", "identity");

    private final ClassNode words = ClassHelper.make(Words.class);
    /** Whether the code at hand belongs to an object or a closure, which may know names that the compiler does not. */
    private boolean hasScope;

    private boolean withinWith;

    LaterWords(SourceUnit unit) {
        super(unit);
    }

    @Override
    protected void visitConstructorOrMethod(MethodNode method, boolean isConstructor) {
        hasScope = !isConstructor && !method.isStatic();
        super.visitConstructorOrMethod(method, isConstructor);
        hasScope = false;
    }

    @Override
    Expression rewrite(Expression expression) {
        boolean outerScope = hasScope;
        boolean outerWith = withinWith;
        hasScope |= expression instanceof ClosureExpression;
        withinWith |= expression instanceof MethodCallExpression call
                && DELEGATING.contains(String.valueOf(call.getMethodAsString()));
        Expression inner = withPartsRewritten(expression);
        hasScope = outerScope;
        withinWith = outerWith;

        Expression replacement = isAssigned(expression) ? null : replacement(inner);
        if (replacement == null) {
            return inner;
        }
        replacement.setSourcePosition(inner);
        return replacement;
    }

    private @Nullable Expression replacement(Expression expression) {
        if (expression instanceof StaticMethodCallExpression call && isLater(call.getOwnerType(), call.getMethod())) {
            ClassNode imported = importedOwner(call.getMethod());
            return imported != null
                    ? callX(imported, call.getMethod(), call.getArguments())
                    : ask("call", classX(words), constX(call.getMethod()), listOf(call.getArguments()));
        }
        // A class that the compiler has put before an imported constant has no place in the text.
        if (expression instanceof PropertyExpression constant
                && constant.getObjectExpression() instanceof ClassExpression owner
                && owner.getLineNumber() < 1
                && isLater(owner.getType(), constant.getPropertyAsString())) {
            ClassNode imported = importedOwner(constant.getPropertyAsString());
            return imported != null
                    ? propX(classX(imported), constant.getProperty())
                    : ask("variableOr", constant.getProperty(), constant);
        }
        if (expression instanceof MethodCallExpression call
                && "call".equals(call.getMethodAsString())
                && call.getObjectExpression() instanceof VariableExpression local
                && !call.isSafe()
                && Language.VOCABULARY.isLater(local.getName())) {
            return ask("callLocal", classX(words), constX(local.getName()), listOf(call.getArguments()), local);
        }
        if (withinWith
                && expression instanceof VariableExpression variable
                && variable.getAccessedVariable() instanceof DynamicVariable
                && !FirstWords.isProperty(variable.getName())) {
            return ask("variable", constX(variable.getName()));
        }
        return null;
    }

    private boolean isLater(ClassNode owner, String name) {
        return owner.equals(words) && !FirstWords.standsAnywhere(name);
    }

    /** The script's own class from which {@code import static Helpers.*} brings this name. */
    private @Nullable ClassNode importedOwner(String name) {
        return getSourceUnit().getAST().getStaticStarImports().values().stream()
                .map(ImportNode::getType)
                .filter(type -> !type.equals(words))
                .filter(type ->
                        type.getField(name) != null || !type.getMethods(name).isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** A call of a method of {@link OwnNames}; null where the compiler's own choice stands. */
    private @Nullable Expression ask(String method, Expression... arguments) {
        if (!hasScope || isTypeChecked()) {
            return null;
        }
        // Groovy has no name for the closure at hand: within one, 'this' is still the script.
        TupleExpression all = args(bytecodeX(code -> code.visitVarInsn(Opcodes.ALOAD, 0)));
        for (Expression argument : arguments) {
            all.addExpression(argument);
        }
        return callX(ClassHelper.make(OwnNames.class), method, all);
    }

    private static Expression listOf(Expression arguments) {
        return listX(((TupleExpression) arguments).getExpressions());
    }
}
