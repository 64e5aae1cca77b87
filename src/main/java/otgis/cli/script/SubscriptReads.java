package otgis.cli.script;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.codehaus.groovy.ast.expr.AttributeExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** Sends the subscripts that only read an entry through {@link Subscripts}. Those that are assigned to stay as they are. */
final class SubscriptReads extends ScriptTransformer {
    private final Set<Expression> assigned = Collections.newSetFromMap(new IdentityHashMap<>());

    SubscriptReads(SourceUnit unit) {
        super(unit);
    }

    @Override
    @SuppressWarnings("NullAway") // Groovy passes null for an absent expression, and takes null back.
    public Expression transform(@Nullable Expression expression) {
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
            assigned.add(binary.getLeftExpression());
        }
        Expression transformed = super.transform(expression);
        if (!isTypeChecked()
                && !assigned.contains(expression)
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
