package otgis.dsl.internal;

import groovy.lang.Closure;
import groovy.lang.DelegatesTo;
import groovy.lang.GroovyObjectSupport;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** The language's words, read off the classes that define them. */
public final class Vocabulary {
    private final Class<?> home;
    private final Map<String, Class<?>> blockTypes;
    private final Map<Class<?>, Set<String>> wordsByBlock = new ConcurrentHashMap<>();

    /** @param home the class whose static members are the words that stand anywhere */
    public Vocabulary(Class<?> home) {
        this.home = home;
        this.blockTypes = findBlocks(home);
    }

    Class<?> home() {
        return home;
    }

    /** A word opens a block if its closure delegates to a class. */
    private static Map<String, Class<?>> findBlocks(Class<?> home) {
        Map<String, Class<?>> blocks = new TreeMap<>();
        for (Method method : home.getDeclaredMethods()) {
            if (method.getParameterCount() == 1 && method.getParameterTypes()[0] == Closure.class) {
                DelegatesTo target = method.getParameters()[0].getAnnotation(DelegatesTo.class);
                if (target != null) {
                    blocks.put(method.getName(), target.value());
                }
            }
        }
        return blocks;
    }

    /** The public static methods and fields of a class. */
    public static Set<String> staticNames(Class<?> type) {
        List<Member> members = new ArrayList<>(List.of(type.getMethods()));
        members.addAll(List.of(type.getFields()));
        return members.stream()
                .filter(member -> Modifier.isStatic(member.getModifiers()))
                .map(Member::getName)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The words that stand anywhere in a script. */
    public Set<String> everywhere() {
        Set<String> words = staticNames(home);
        words.addAll(staticNames(Math.class));
        words.addAll(List.of("println", "print", "printf", "sprintf"));
        return words;
    }

    /** The words within a block; none if {@code block} opens no block. */
    public Set<String> wordsOf(String block) {
        Class<?> type = blockTypes.get(block);
        return type == null ? Set.of() : wordsByBlock.computeIfAbsent(type, Vocabulary::namesOf);
    }

    private static Set<String> namesOf(Class<?> block) {
        return Collections.unmodifiableSet(
                new TreeSet<>(methodsOf(block).stream().map(Method::getName).toList()));
    }

    /** Whether this is a word in some place where it is not one of the {@link FirstWords}. */
    public boolean isLater(String word) {
        return (!FirstWords.standsAnywhere(word) && staticNames(home).contains(word))
                || blocksWith(word).stream().anyMatch(block -> !FirstWords.standsIn(block, word));
    }

    /** Whether a block has a word that takes these arguments. */
    boolean accepts(String block, String word, Object[] arguments) {
        Class<?> type = blockTypes.get(block);
        return type != null && InvokerHelper.getMetaClass(type).getMetaMethod(word, arguments) != null;
    }

    /** The blocks that have a word. */
    List<String> blocksWith(String word) {
        return blockTypes.keySet().stream()
                .filter(block -> wordsOf(block).contains(word))
                .toList();
    }

    /** The words of all blocks. */
    public Set<String> inBlocks() {
        return blockTypes.keySet().stream()
                .flatMap(block -> wordsOf(block).stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** All the words, one group to a paragraph. */
    public String summary() {
        StringBuilder text = new StringBuilder(paragraph("anywhere", staticNames(home)));
        blockTypes.keySet().forEach(block -> text.append(paragraph(block + " { }", wordsOf(block))));
        return text.toString();
    }

    private static String paragraph(String title, Set<String> words) {
        return title + "\n" + (String.join(" ", words) + " ").replaceAll("(.{1,76}) ", "    $1\n");
    }

    /** The value of a constant such as {@code PI} or {@code squaredDistance}. */
    public @Nullable Object constant(String name) {
        for (Class<?> type : List.of(home, Math.class)) {
            for (Field field : type.getFields()) {
                if (field.getName().equals(name)) {
                    try {
                        return field.get(null);
                    } catch (IllegalAccessException impossible) {
                        throw new LinkageError(name + " is public", impossible);
                    }
                }
            }
        }
        return null;
    }

    /** The ways to write a word, such as {@code grid(low, high, count)}, as it stands in a block or outside one. */
    List<String> forms(String word, String block) {
        List<Method> methods = new ArrayList<>(methodsOf(blockTypes.get(block)));
        methods.addAll(methodsOf(home));
        return forms(word, methods);
    }

    /** The ways to write a word in any block that has it. */
    List<String> formsInBlocks(String word) {
        List<String> blocks = blocksWith(word);
        return forms(word, blocks.isEmpty() ? "" : blocks.get(0));
    }

    private static List<String> forms(String word, List<Method> methods) {
        return methods.stream()
                .filter(method -> method.getName().equals(word))
                .map(Vocabulary::form)
                .distinct()
                .sorted()
                .toList();
    }

    private static String form(Method method) {
        return Arrays.stream(method.getParameters())
                .map(Vocabulary::form)
                .collect(Collectors.joining(", ", method.getName() + "(", ")"));
    }

    private static String form(Parameter parameter) {
        return parameter.getType() == Closure.class
                ? "{ ... }"
                : parameter.getName() + (parameter.isVarArgs() ? "..." : "");
    }

    private static List<Method> methodsOf(@Nullable Class<?> type) {
        Set<String> inherited = Arrays.stream(GroovyObjectSupport.class.getMethods())
                .map(Method::getName)
                .collect(Collectors.toSet());
        return Arrays.stream(type == null ? new Method[0] : type.getMethods())
                .filter(method -> !inherited.contains(method.getName()))
                .toList();
    }
}
