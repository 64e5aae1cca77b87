package otgis.cli.script;

import org.codehaus.groovy.ast.expr.AttributeExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;

/** Sends the subscripts that only read an entry through {@link Subscripts}. Those that are assigned to stay as they are. */
final class SubscriptReads extends ScriptTransformer {
    SubscriptReads(SourceUnit unit) {
        super(unit);
    }

    @Override
    Expression rewrite(Expression expression) {
        Expression transformed = withPartsRewritten(expression);
        if (!isTypeChecked()
                && !isAssigned(expression)
                && transformed instanceof BinaryExpression read
                && isSubscript(read)) {
            redirect(read.getLeftExpression());
        }
        return transformed;
    }

    private static void redirect(Expression array) {
        if (array instanceof BinaryExpression row && isSubscript(row) && isValue(row.getLeftExpression())) {
            row.setLeftExpression(directCall(Subscripts.class, "rows", row.getLeftExpression()));
        } else {
            redirectProperties(array);
        }
    }

    private static void redirectProperties(Expression chain) {
        if (chain instanceof PropertyExpression property
                && !(property instanceof AttributeExpression)
                && !property.isSpreadSafe()
                && isValue(property.getObjectExpression())
                && Subscripts.COPIED.contains(String.valueOf(property.getPropertyAsString()))) {
            redirectProperties(property.getObjectExpression());
            Expression name = new ConstantExpression(property.getPropertyAsString());
            property.setObjectExpression(directCall(Subscripts.class, "holder", property.getObjectExpression(), name));
        }
    }

    private static boolean isSubscript(BinaryExpression binary) {
        return binary.getOperation().getType() == Types.LEFT_SQUARE_BRACKET;
    }

    /** A class, {@code this} and {@code super} say where Groovy is to look, which a value in their place would not. */
    private static boolean isValue(Expression owner) {
        return !(owner instanceof ClassExpression)
                && !(owner instanceof VariableExpression variable
                        && (variable.isThisExpression() || variable.isSuperExpression()));
    }
}
