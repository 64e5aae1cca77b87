package otgis.dsl.internal;

import groovy.lang.Binding;
import groovy.lang.Closure;
import groovy.lang.MetaClass;
import groovy.lang.MetaMethod;
import groovy.lang.MetaProperty;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import groovy.lang.ReadOnlyPropertyException;
import groovy.lang.Script;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;
import otgis.ConicCost;
import otgis.Cost;
import otgis.measure.Density;
import otgis.numeric.Text;
import otgis.result.ConstraintResult;

/**
 * Says in the language's terms what one of Groovy's exceptions means, and what to write instead.
 *
 * @param block the word that opened the block in which the exception arose; empty outside a block
 * @param program the class of the code that holds the words, if it is not a script
 * @param variables the script's own names
 */
public record Hints(
        Vocabulary vocabulary, String block, @Nullable Class<?> program, Collection<String> variables) {
    public static final String XOR = "^ is not a power in Groovy; write x**2 for a power, or a.xor(b) for bits";

    static final String BLOCKS_IT =
            "'it', which within a block is the block itself; name the outer closure's parameter, as in { e -> ... }";

    private static final Set<String> OPERATORS = Set.of("plus", "minus", "multiply", "div", "power", "negative");

    /** The names of a script's variables, in order. */
    public static Set<String> variablesOf(Binding binding) {
        Set<?> names = binding.getVariables().keySet();
        return names.stream().map(String::valueOf).collect(Collectors.toCollection(TreeSet::new));
    }

    /** The explanation, or null if the exception is not about a word. */
    public @Nullable String explain(Throwable failure) {
        if (failure instanceof MissingMethodException missing) {
            return missingMethod(missing.getMethod(), missing.getType(), missing.getArguments());
        }
        if (failure instanceof ReadOnlyPropertyException fixed) {
            return "'" + fixed.getProperty() + "' cannot be assigned";
        }
        if (failure instanceof MissingPropertyException missing && missing.getProperty() != null) {
            return missingProperty(missing.getProperty(), missing.getType());
        }
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof MissingPropertyException && endsInConstraintResult(message)) {
            return "constraints is a list, each with name, value, violation and multiplier; for one of them write"
                    + " constraint('name')";
        }
        if (failure instanceof IllegalArgumentException
                && message.contains("compare " + vocabulary.home().getPackageName() + ".Constraint")) {
            return "a constraint is not compared with < or >; end it with .atLeast(b) or .atMost(b)";
        }
        return failure instanceof UnsupportedOperationException && message.contains("xor()") ? XOR : null;
    }

    /** Where a property is asked of each item of a list, Groovy gives the item's class only as the end of its message. */
    private static boolean endsInConstraintResult(String message) {
        try {
            String name = message.substring(message.lastIndexOf(' ') + 1);
            return ConstraintResult.class.isAssignableFrom(Class.forName(name, false, Hints.class.getClassLoader()));
        } catch (ClassNotFoundException other) {
            return false;
        }
    }

    private String missingMethod(String name, Class<?> type, Object[] arguments) {
        String given = arguments.length == 0
                ? "nothing"
                : Text.list(Arrays.stream(arguments).map(Numbers::describe).toList());
        if (Arrays.stream(arguments).anyMatch(value -> value != null && Numbers.isBlock(value.getClass()))
                || (Numbers.isBlock(type) && (OPERATORS.contains(name) || name.equals("getAt")))) {
            return name + " cannot take " + BLOCKS_IT;
        }
        boolean onPoints = type == double[].class || Arrays.stream(arguments).anyMatch(double[].class::isInstance);
        if (onPoints && (OPERATORS.contains(name) || type == Math.class)) {
            return "arithmetic takes numbers, not arrays; in more than one dimension index a point, as in x[0] - y[0],"
                    + " and map weights with collect { }";
        }
        if (name.equals("getAt") && Number.class.isAssignableFrom(type)) {
            return "a number cannot be indexed; in one dimension a point is a number, so write x and not x[0]";
        }
        if (name.equals("call") && (type == Cost.class || type == ConicCost.class)) {
            return "a named cost is not a function to call; within a closure write its formula, such as abs(x - y)";
        }
        if (type == Density.class && !methodNames(type).contains(name)) {
            return "a density can only be mixed or sampled; .on(support) gives a measure, which has weights and shift";
        }
        if (name.equals("call") || name.equals("doCall")) {
            return (Closure.class.isAssignableFrom(type)
                            ? "a closure cannot take " + given
                            : "a variable that holds " + Numbers.describeType(type) + " is called like a function")
                    + "; if a variable has the name of a word, rename it"
                    + (block.isEmpty() ? "" : " or write delegate.word(...)");
        }
        if (name.equals("round") && arguments.length == 2 && (type == Math.class || isProgram(type))) {
            return "round takes one number; for decimal places write x.round(places)";
        }
        if (type == Math.class
                || (isProgram(type) && Vocabulary.staticNames(Math.class).contains(name))) {
            return name + " cannot take " + given + (name.matches("max|min") ? "; write [a, b, c]." + name + "()" : "");
        }
        if (!isProgram(type)) {
            boolean quotient =
                    Arrays.stream(arguments).anyMatch(value -> value instanceof Double x && x == Math.rint(x));
            return missingMember(
                    name, type, given + (quotient ? "; where an int is needed, write a.intdiv(b) or (int) x" : ""));
        }
        if (vocabulary.accepts(block, name, arguments)) {
            return "'" + name
                    + "' stands in code that was defined outside the block; bring such a closure in as: with common";
        }
        List<String> forms = vocabulary.forms(name, block);
        if (!forms.isEmpty()) {
            return name + " cannot take " + given + "; write " + String.join(" or ", forms);
        }
        return methodNames(type).contains(name) ? name + " cannot take " + given : unknownWord(name);
    }

    private static String missingMember(String name, Class<?> type, String given) {
        String owner = Numbers.describeType(type);
        if (ListMethods.serves(type)
                && ListMethods.changesAList(name)
                && !methodNames(type).contains(name)) {
            return "'" + name + "' cannot change " + owner + " in that way; toList() gives a list that it can";
        }
        if (methodNames(type).contains(name) || ListMethods.lends(type, name)) {
            return "'" + name + "' of " + owner + " cannot take " + given;
        }
        if (propertyNames(type).contains(name)) {
            return "'" + name + "' is a property of " + owner + "; write it without parentheses";
        }
        if (type.isArray() && methodNames(ArrayList.class).contains(name)) {
            return "an array has no method '" + name + "'; write toList()." + name + "(...)";
        }
        return owner + " has no method '" + name + "'" + Spelling.suggestion(name, memberNames(type));
    }

    private String missingProperty(String name, @Nullable Class<?> type) {
        if (type == null || isProgram(type)) {
            return vocabulary.forms(name, block).isEmpty() ? unknownWord(name) : needsParentheses(vocabulary, name);
        }
        String owner = Numbers.describeType(type);
        if (methodNames(type).contains(name) || ListMethods.lends(type, name)) {
            return "'" + name + "' is a method of " + owner + "; write " + name + "(...)";
        }
        String suggestion = Spelling.suggestion(name, memberNames(type));
        boolean listable = suggestion.isEmpty() && type.getName().startsWith("otgis.");
        return owner + " has no property '" + name + "'"
                + (listable ? "; it has " + String.join(", ", memberNames(type)) : suggestion);
    }

    private String unknownWord(String name) {
        Set<String> known = new LinkedHashSet<>(vocabulary.wordsOf(block));
        known.addAll(variables);
        known.addAll(vocabulary.everywhere());
        if (Values.METHODS.contains(name) || Values.KERNELS.contains(name)) {
            return "unknown word '" + name + "'; the name of a method or kernel stands in quotes";
        }
        List<String> homes = vocabulary.blocksWith(name);
        if (!homes.isEmpty()) {
            return (block.isEmpty() ? "'" + name + "' is not defined here" : block + " has no word '" + name + "'")
                    + "; it is a word within "
                    + Text.list(homes.stream().map(home -> home + " { }").toList());
        }
        String suggestion = Spelling.suggestion(name, known);
        return "unknown word '" + name + "'"
                + (suggestion.isEmpty() && !block.isEmpty()
                        ? "; the words of " + block + " are " + String.join(", ", vocabulary.wordsOf(block))
                        : suggestion);
    }

    private boolean isProgram(Class<?> type) {
        return type == program
                || type == vocabulary.home()
                || Script.class.isAssignableFrom(type)
                || Closure.class.isAssignableFrom(type)
                || Numbers.isBlock(type);
    }

    /** The properties and methods that a script can use on a value of this type, leaving out those of every object. */
    public static Set<String> memberNames(Class<?> type) {
        Set<String> names = new LinkedHashSet<>(propertyNames(type));
        names.addAll(methodNames(type));
        names.removeAll(methodNames(Object.class));
        names.removeIf(name -> name.matches("(get|is)[A-Z].*|methodMissing"));
        return names;
    }

    private static Set<String> propertyNames(Class<?> type) {
        return InvokerHelper.getMetaClass(type).getProperties().stream()
                .filter(property -> Modifier.isPublic(property.getModifiers()))
                .map(MetaProperty::getName)
                .filter(name -> !name.equals("class"))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Set<String> methodNames(Class<?> type) {
        MetaClass meta = InvokerHelper.getMetaClass(type);
        return Stream.concat(meta.getMethods().stream(), meta.getMetaMethods().stream())
                .filter(MetaMethod::isPublic)
                .map(MetaMethod::getName)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** For a word that Groovy read as a variable. */
    public static String needsParentheses(Vocabulary vocabulary, String word) {
        List<String> forms = vocabulary.formsInBlocks(word);
        if (forms.equals(List.of(word + "()"))) {
            return "'" + word + "' needs its parentheses; write " + word + "()";
        }
        return "Groovy reads '" + word + "' here as a variable; write " + String.join(" or ", forms)
                + ". A value that starts with - or [ needs the parentheses, as in mean(-0.5) and levels([0, 1, 2])";
    }

    public static String takesNoEquals(Vocabulary vocabulary, String word) {
        return "'" + word + " = ...' only sets a variable; a word takes no =, so write "
                + String.join(" or ", vocabulary.formsInBlocks(word));
    }

    /** Whether steps of 1 pass over a range's end. */
    public static boolean missesItsEnd(Number first, Number last) {
        double length = last.doubleValue() - first.doubleValue();
        return Math.abs(length - Math.rint(length)) > 1e-9;
    }

    public static String shortRange(Number first, Number last) {
        String from = Text.number(first.doubleValue());
        String to = Text.number(last.doubleValue());
        return "the range " + from + ".." + to + " goes in steps of 1 and never meets its end; write grid(" + from
                + ", " + to + ", count) or (" + from + ".." + to + ").by(step)";
    }
}
