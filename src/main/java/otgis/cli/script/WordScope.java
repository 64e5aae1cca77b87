package otgis.cli.script;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassCodeVisitorSupport;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.ImportNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;
import otgis.dsl.Words;
import otgis.dsl.internal.FirstWords;
import otgis.dsl.internal.Hints;
import otgis.dsl.internal.Vocabulary;

/**
 * Lets words and a script's own names live side by side. It imports the words that the script does not define itself,
 * keeps a local variable from hiding a block's word, and refuses a statement that looks like a word and would do nothing.
 */
final class WordScope {
    private static final Pattern CAPITALISED = Pattern.compile("\\b[A-Z]\\w*");

    private final SourceUnit unit;
    private final Set<String> variables = new HashSet<>();
    private final Set<String> functions = new HashSet<>();
    private final Set<String> locals = new HashSet<>();

    private WordScope(SourceUnit unit) {
        this.unit = unit;
    }

    /** @param earlier variables that exist before the script starts */
    static void apply(SourceUnit unit, ScriptSource source, Set<String> earlier) {
        WordScope scope = new WordScope(unit);
        scope.variables.addAll(earlier);
        List<ClassNode> classes = unit.getAST().getClasses();
        classes.forEach(scope.new Names()::visitClass);
        scope.importFrom(Words.class);
        scope.importFrom(Math.class);
        Stream<MatchResult> names = CAPITALISED.matcher(source.text()).results();
        names.map(MatchResult::group).distinct().forEach(scope::importClass);
        classes.forEach(scope.new Blocks()::visitClass);
    }

    private void importFrom(Class<?> type) {
        ModuleNode module = unit.getAST();
        ClassNode node = ClassHelper.make(type);
        for (String name : Vocabulary.staticNames(type)) {
            boolean later = type == Words.class && !FirstWords.standsAnywhere(name);
            // A call of a later word looks for the script's own function by itself; see LaterWords.
            boolean taken = Language.VOCABULARY.constant(name) == null
                    ? functions.contains(name) && !later
                    : variables.contains(name);
            if (!taken && !namesAClass(name)) {
                module.addStaticImport(node, name, name);
            }
        }
    }

    /** Imports a class of otgis by name, since a star would hide a helper's class or a variable that is called the same. */
    private void importClass(String name) {
        ModuleNode module = unit.getAST();
        Stream<String> ownPackages = Stream.concat(
                Stream.of("", Objects.requireNonNullElse(module.getPackageName(), "")),
                module.getStarImports().stream().map(ImportNode::getPackageName));
        String home = Language.PACKAGES.stream()
                .filter(each -> Words.class.getResource("/" + each.replace('.', '/') + name + ".class") != null)
                .findFirst()
                .orElse(null);
        if (home != null
                && !variables.contains(name)
                && !namesAClass(name)
                && ownPackages.noneMatch(own -> exists(own + name))) {
            module.addImport(name, ClassHelper.make(home + name));
        }
    }

    private boolean exists(String className) {
        try {
            return unit.getClassLoader().getParent().loadClass(className) != null;
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            return false;
        }
    }

    /** Whether the script declares a class of this name, or imports anything as it. */
    private boolean namesAClass(String name) {
        ModuleNode module = unit.getAST();
        return module.getImport(name) != null
                || module.getStaticImports().containsKey(name)
                || module.getClasses().stream()
                        .anyMatch(own -> own.getNameWithoutPackage().equals(name));
    }

    private abstract class Visitor extends ClassCodeVisitorSupport {
        @Override
        protected SourceUnit getSourceUnit() {
            return unit;
        }
    }

    /** Gathers the names that the script assigns or declares. */
    private final class Names extends Visitor {
        @Override
        public void visitBinaryExpression(BinaryExpression expression) {
            if (expression.getOperation().isA(Types.ASSIGNMENT_OPERATOR)) {
                Expression left = expression.getLeftExpression();
                for (Expression target : left instanceof TupleExpression all ? all.getExpressions() : List.of(left)) {
                    if (target instanceof VariableExpression) {
                        (expression instanceof DeclarationExpression ? locals : variables).add(target.getText());
                        if (expression.getRightExpression() instanceof ClosureExpression) {
                            functions.add(target.getText());
                        }
                    }
                }
            }
            super.visitBinaryExpression(expression);
        }

        @Override
        public void visitClosureExpression(ClosureExpression closure) {
            if (closure.isParameterSpecified()) {
                declare(closure.getParameters());
            }
            super.visitClosureExpression(closure);
        }

        @Override
        public void visitMethod(MethodNode method) {
            declare(method.getParameters());
            super.visitMethod(method);
        }

        @Override
        public void visitForLoop(ForStatement loop) {
            if (loop.getValueVariable() != null) {
                declare(loop.getValueVariable());
            }
            super.visitForLoop(loop);
        }

        private void declare(Parameter... parameters) {
            for (Parameter parameter : parameters) {
                locals.add(parameter.getName());
            }
        }
    }

    /** Looks at the statements of each block. The closures that its words take are values, and not looked at. */
    private final class Blocks extends Visitor {
        /** The word that opened the block at hand; empty outside the statements of one. */
        private String block = "";

        @Override
        public void visitMethodCallExpression(MethodCallExpression call) {
            String outer = block;
            String name = String.valueOf(call.getMethodAsString());
            call.getObjectExpression().visit(this);
            boolean opensBlock =
                    call.isImplicitThis() && !Language.VOCABULARY.wordsOf(name).isEmpty();
            if (opensBlock && (FirstWords.standsAnywhere(name) || !isOwnFunction(name))) {
                block = name;
            } else if (!isLoop(call)) {
                block = "";
            }
            call.getArguments().visit(this);
            block = outer;
        }

        private boolean isOwnFunction(String name) {
            List<MethodNode> methods = unit.getAST().getMethods();
            return functions.contains(name)
                    || methods.stream().map(MethodNode::getName).anyMatch(name::equals);
        }

        private boolean isLoop(MethodCallExpression call) {
            return String.valueOf(call.getMethodAsString()).matches("each.*|forEach|times|upto|downto|step");
        }

        @Override
        public void visitBinaryExpression(BinaryExpression expression) {
            String outer = block;
            block = "";
            super.visitBinaryExpression(expression);
            block = outer;
        }

        @Override
        public void visitExpressionStatement(ExpressionStatement statement) {
            refuseIdle(statement.getExpression());
            Expression head = statement.getExpression();
            while (head instanceof MethodCallExpression call && !call.isImplicitThis()) {
                head = call.getObjectExpression();
            }
            super.visitExpressionStatement(statement);
            if (head instanceof MethodCallExpression call
                    && call.getMethodAsString() != null
                    && !block.isEmpty()
                    && FirstWords.standsIn(block, call.getMethodAsString())
                    && locals.contains(call.getMethodAsString())) {
                // Groovy calls a local variable in place of a method, unless the method's name is computed.
                call.setMethod(new CastExpression(ClassHelper.STRING_TYPE, call.getMethod()));
            }
        }

        /** {@code martingale}, {@code mean -0.5} and {@code levels [0, 1]} read a variable and throw the value away. */
        private void refuseIdle(Expression statement) {
            Expression head = statement;
            while (head instanceof BinaryExpression binary
                    && !binary.getOperation().isA(Types.ASSIGNMENT_OPERATOR)
                    && binary.getOperation().getType() != Types.LEFT_SHIFT) {
                head = binary.getLeftExpression();
            }
            if (head instanceof VariableExpression
                    && Language.VOCABULARY.wordsOf(block).contains(head.getText())) {
                addError(Hints.needsParentheses(Language.VOCABULARY, head.getText()), head);
            }
        }
    }
}
