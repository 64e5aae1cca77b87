package otgis.cli.script;

import groovy.lang.Binding;
import groovy.lang.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.codehaus.groovy.ast.ImportNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.runtime.MethodClosure;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;
import otgis.dsl.internal.Hints;

/** Runs pieces of script in turn. Each sees the variables, methods, classes and imports of those before it. */
public final class ScriptSession {
    private final Binding binding;
    private final List<ImportNode> imports = new ArrayList<>();
    private ClassLoader loader;
    private boolean endedInAssignment;

    public ScriptSession(Binding binding, ClassPath added) {
        this(binding, added.loader());
    }

    ScriptSession(Binding binding, ClassLoader loader) {
        this.binding = binding;
        this.loader = loader;
    }

    /** Whether the last piece's value only went into a variable, so that a prompt need not show it. */
    public boolean endedInAssignment() {
        return endedInAssignment;
    }

    /** Runs one piece and gives the value of its last statement. */
    public @Nullable Object evaluate(ScriptSource source) {
        List<ImportNode> newImports = new ArrayList<>();
        List<MethodNode> methods = new ArrayList<>();
        Map<String, byte[]> classes = ScriptCompiler.compile(source, loader, Hints.variablesOf(binding), parsed -> {
            ModuleNode module = parsed.getAST();
            newImports.addAll(module.getImports());
            newImports.addAll(module.getStarImports());
            newImports.addAll(module.getStaticImports().values());
            newImports.addAll(module.getStaticStarImports().values());
            methods.addAll(module.getMethods());
            imports.forEach(earlier -> repeat(earlier, module));
            for (Statement statement : module.getStatementBlock().getStatements()) {
                keepVariable(statement);
                endedInAssignment = statement instanceof ExpressionStatement holder
                        && holder.getExpression() instanceof BinaryExpression binary
                        && binary.getOperation().isA(Types.ASSIGNMENT_OPERATOR);
            }
        });
        imports.addAll(newImports);
        CompiledScript compiled = new CompiledScript(source, classes, loader);
        loader = compiled.load();
        Script script = compiled.instantiate(loader, binding);
        if (script == null) {
            return null;
        }
        methods.forEach(method -> binding.setVariable(method.getName(), new MethodClosure(script, method.getName())));
        return CompiledScript.run(script, loader);
    }

    private static void repeat(ImportNode earlier, ModuleNode module) {
        if (earlier.isStatic() && earlier.isStar()) {
            module.addStaticStarImport(earlier.getClassName(), earlier.getType());
        } else if (earlier.isStatic()) {
            module.addStaticImport(earlier.getType(), earlier.getFieldName(), earlier.getAlias());
        } else if (earlier.isStar()) {
            module.addStarImport(earlier.getPackageName());
        } else if (module.getImport(earlier.getAlias()) == null) {
            module.addImport(earlier.getAlias(), earlier.getType());
        }
    }

    /** Turns {@code def x = 1} into {@code x = 1}, so that the variable outlives its piece. */
    private static void keepVariable(Statement statement) {
        if (statement instanceof ExpressionStatement holder
                && holder.getExpression() instanceof DeclarationExpression declaration
                && declaration.getAnnotations().isEmpty()) {
            Expression value = declaration.getRightExpression() instanceof EmptyExpression
                    ? new ConstantExpression(null)
                    : declaration.getRightExpression();
            Expression target = declaration.getLeftExpression().transformExpression(ScriptSession::undeclared);
            if (!(target instanceof TupleExpression)) {
                VariableExpression variable = declaration.getVariableExpression();
                target = undeclared(variable);
                value = variable.isDynamicTyped() ? value : new CastExpression(variable.getOriginType(), value);
            }
            Expression assignment = new BinaryExpression(target, declaration.getOperation(), value);
            assignment.setSourcePosition(declaration);
            holder.setExpression(assignment);
        }
    }

    private static Expression undeclared(Expression variable) {
        return new VariableExpression(variable.getText());
    }
}
