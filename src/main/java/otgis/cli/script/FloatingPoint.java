package otgis.cli.script;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Token;
import org.codehaus.groovy.syntax.Types;
import otgis.dsl.internal.Hints;

/** Compiles decimal literals as doubles, and sends the operators that surprise numerical users to {@link Arithmetic}. */
final class FloatingPoint extends ScriptTransformer {
    private static final Map<String, String> OPERATORS = Map.ofEntries(
            Map.entry("+", "plus"),
            Map.entry("-", "minus"),
            Map.entry("*", "multiply"),
            Map.entry("/", "divide"),
            Map.entry("**", "power"),
            Map.entry("^", "xor"),
            Map.entry("<", "less"),
            Map.entry("<=", "atMost"),
            Map.entry(">", "greater"),
            Map.entry(">=", "atLeast"),
            Map.entry("==", "equal"),
            Map.entry("!=", "unequal"));
    private static final Set<String> UPDATES = Set.of("+=", "-=", "*=", "/=", "**=");
    /** Three steps of the double 0.1 miss 0.3, so these methods, and ranges, keep exact decimals. */
    private static final Set<String> STEPPING = Set.of("step", "by", "upto", "downto");

    private final ScriptSource source;
    private boolean exact;

    FloatingPoint(SourceUnit unit, ScriptSource source) {
        super(unit);
        this.source = source;
    }

    @Override
    Expression rewrite(Expression expression) {
        if (expression instanceof ConstantExpression constant) {
            return literal(constant);
        }
        if (expression instanceof ClosureExpression) {
            return withDecimals(false, expression);
        }
        if (expression instanceof RangeExpression range) {
            refuseShortRange(range);
            return withDecimals(true, range);
        }
        if (expression instanceof MethodCallExpression call
                && STEPPING.contains(String.valueOf(call.getMethodAsString()))) {
            return withDecimals(true, call);
        }
        if (expression instanceof BinaryExpression binary && !isTypeChecked() && !exact) {
            return operator(binary);
        }
        return withPartsRewritten(expression);
    }

    private Expression withDecimals(boolean kept, Expression expression) {
        boolean outer = exact;
        exact = kept;
        Expression transformed = withPartsRewritten(expression);
        exact = outer;
        return transformed;
    }

    private Expression literal(ConstantExpression constant) {
        if (exact || !(constant.getValue() instanceof BigDecimal decimal) || hasSuffix(constant)) {
            return constant;
        }
        Expression floating = new ConstantExpression(decimal.doubleValue(), true);
        floating.setSourcePosition(constant);
        return floating;
    }

    /** {@code 0.1G} asks for a BigDecimal. */
    private boolean hasSuffix(ConstantExpression constant) {
        int[] line = source.line(constant.getLastLineNumber()).codePoints().toArray();
        int last = Math.min(constant.getLastColumnNumber() - 2, line.length - 1);
        while (last > 0 && (line[last] == ')' || line[last] == ' ')) {
            last--;
        }
        return last >= 0 && Character.toUpperCase(line[last]) == 'G';
    }

    private void refuseShortRange(RangeExpression range) {
        if (!exact
                && range.getFrom() instanceof ConstantExpression from
                && range.getTo() instanceof ConstantExpression to
                && from.getValue() instanceof Number first
                && to.getValue() instanceof Number last
                && Hints.missesItsEnd(first, last)) {
            addError(Hints.shortRange(first, last), range);
        }
    }

    private Expression operator(BinaryExpression binary) {
        Token operation = binary.getOperation();
        String symbol = operation.getText();
        if (UPDATES.contains(symbol) && binary.getLeftExpression() instanceof VariableExpression variable) {
            return update(binary, variable);
        }
        if (operation.getType() == Types.DIVIDE_EQUAL) {
            binary.setLeftExpression(transform(binary.getLeftExpression()));
            binary.setRightExpression(call("floating", binary, transform(binary.getRightExpression())));
            return binary;
        }
        String name = OPERATORS.get(symbol);
        if (name == null) {
            return withPartsRewritten(binary);
        }
        if (operation.getType() == Types.POWER
                && binary.getLeftExpression() instanceof BinaryExpression base
                && base.getOperation().getType() == Types.POWER
                && base.getNodeMetaData("_INSIDE_PARENTHESES_LEVEL") == null) {
            addError("Groovy reads a**b**c from the left; write a**(b**c) or (a**b)**c", binary);
        }
        return call(name, binary, transform(binary.getLeftExpression()), transform(binary.getRightExpression()));
    }

    /** Writes {@code x *= y} out. Only a plain variable can be named twice without being computed twice. */
    private Expression update(BinaryExpression binary, VariableExpression variable) {
        Token operation = binary.getOperation();
        int line = operation.getStartLine();
        int column = operation.getStartColumn();
        Token plain = Token.newSymbol(operation.getText().replace("=", ""), line, column);
        BinaryExpression value = new BinaryExpression(variable, plain, binary.getRightExpression());
        value.setSourcePosition(binary);
        Expression assignment = new BinaryExpression(variable, Token.newSymbol("=", line, column), operator(value));
        assignment.setSourcePosition(binary);
        return assignment;
    }

    private Expression call(String name, BinaryExpression place, Expression... operands) {
        MethodCallExpression call = directCall(Arithmetic.class, name, operands);
        // A failed assertion shows each value under the name of the call that gave it: here, under the operator.
        call.getMethod().setLineNumber(place.getOperation().getStartLine());
        call.getMethod().setColumnNumber(place.getOperation().getStartColumn());
        call.setSourcePosition(place);
        return call;
    }
}
