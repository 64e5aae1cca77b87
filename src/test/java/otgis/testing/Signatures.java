package otgis.testing;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import otgis.Otgis;

/**
 * What code outside otgis can rely on in one class, as lines of text. A compatible change only adds lines: a member is
 * listed under every public class that has it, wherever it is declared, with that class's type arguments filled in.
 *
 * <p>{@code main} prints the lines of the otgis on the class path, which is how a release's list is made.
 */
public final class Signatures {
    private static final List<String> PUBLIC_FOLDERS =
            List.of("", "dsl", "error", "io", "measure", "pricing", "report", "result");

    private final Class<?> type;
    private final Map<Type, Type> typeArguments = new HashMap<>();
    private final Set<Class<?>> ancestry = new LinkedHashSet<>();
    private final Set<String> lines = new TreeSet<>();

    private Signatures(Class<?> type) {
        this.type = type;
    }

    public static void main(String[] arguments) throws Exception {
        ofLibrary().forEach(System.out::println);
    }

    /** The lines of every public class of the public packages. */
    public static List<String> ofLibrary() throws IOException, ReflectiveOperationException, URISyntaxException {
        Path classes = Path.of(
                Otgis.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(classes)) {
            return below(classes);
        }
        try (FileSystem jar = FileSystems.newFileSystem(classes)) {
            return below(jar.getPath("/"));
        }
    }

    private static List<String> below(Path root) throws IOException, ReflectiveOperationException {
        List<String> all = new ArrayList<>();
        for (String folder : PUBLIC_FOLDERS) {
            try (Stream<Path> files = Files.list(root.resolve("otgis").resolve(folder))) {
                for (String file : files.map(path -> path.getFileName().toString())
                        .sorted()
                        .toList()) {
                    if (file.endsWith(".class")) {
                        String name = ("otgis." + folder + "." + file.replace(".class", "")).replace("..", ".");
                        all.addAll(of(Class.forName(name, false, Otgis.class.getClassLoader())));
                    }
                }
            }
        }
        return all;
    }

    /** The lines of one class; none unless it is public. */
    public static List<String> of(Class<?> type) throws IllegalAccessException {
        if (!isPublic(type)) {
            return List.of();
        }
        Signatures signatures = new Signatures(type);
        signatures.describeType();
        signatures.describeMembers();
        return signatures.lines.stream()
                .map(line -> type.getName() + ": " + line)
                .toList();
    }

    private void describeType() {
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        lines.add(kind + declared(type.getTypeParameters()));
        climb(type);
        boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
        List<String> required = Arrays.stream(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(Method::getName)
                .toList();
        // Users implement functions and listeners. The larger interfaces are results, which may gain methods.
        if (open && type.isInterface() && required.size() <= 1) {
            lines.add("is implemented with " + required);
        }
        if (open && Arrays.stream(type.getDeclaredConstructors()).anyMatch(Signatures::isVisible)) {
            lines.add("is extended with " + new TreeSet<>(required));
        }
    }

    /** Visits a type and its supertypes, and notes what their type variables stand for. */
    private void climb(Type generic) {
        Class<?> raw = (Class<?>) (generic instanceof ParameterizedType applied ? applied.getRawType() : generic);
        if (raw == Object.class || !ancestry.add(raw)) {
            return;
        }
        if (generic instanceof ParameterizedType applied) {
            for (int i = 0; i < raw.getTypeParameters().length; i++) {
                typeArguments.put(raw.getTypeParameters()[i], applied.getActualTypeArguments()[i]);
            }
        }
        if (raw != type && isPublic(raw) && isOurs(raw)) {
            lines.add("is a " + name(generic));
        }
        Stream.concat(Stream.ofNullable(raw.getGenericSuperclass()), Arrays.stream(raw.getGenericInterfaces()))
                .forEach(parent -> {
                    if (isOurs(raw) && !parent.getTypeName().startsWith("otgis.") && parent != Object.class) {
                        lines.add("is a " + name(parent));
                    }
                    climb(parent);
                });
    }

    private void describeMembers() throws IllegalAccessException {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor) && !constructor.isSynthetic()) {
                lines.add(access(constructor) + "new" + parameters(constructor));
            }
        }
        for (Class<?> owner : ancestry.stream().filter(Signatures::isOurs).toList()) {
            for (Field field : owner.getDeclaredFields()) {
                if (isVisible(field)) {
                    describe(field);
                }
            }
            for (Method method : owner.getDeclaredMethods()) {
                boolean inherited = !owner.isInterface() || !Modifier.isStatic(method.getModifiers());
                if (isVisible(method) && (owner == type || inherited)) {
                    describe(method);
                }
            }
        }
    }

    private void describe(Field field) throws IllegalAccessException {
        boolean constant = Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        lines.add(access(field) + name(field.getGenericType()) + " " + field.getName()
                + (constant && field.trySetAccessible() ? " = " + field.get(null) : ""));
    }

    /** Source code needs the generic signature, and compiled code the erased one, which a bridge method may supply. */
    private void describe(Method method) {
        String start = access(method);
        lines.add(start + name(method.getReturnType()) + " " + method.getName() + "("
                + names(method.getParameterTypes()) + ")");
        if (!method.isSynthetic()) {
            lines.add(start + (declared(method.getTypeParameters()) + " ").stripLeading()
                    + name(method.getGenericReturnType()) + " " + method.getName() + parameters(method));
        }
    }

    private String parameters(Executable executable) {
        String all = names(executable.getGenericParameterTypes());
        String thrown = names(executable.getGenericExceptionTypes());
        return "(" + (executable.isVarArgs() ? all.replaceFirst("\\[]$", "...") : all) + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private String declared(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName() + " extends " + names(variable.getBounds()))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private String names(Type[] types) {
        return Arrays.stream(types).map(this::name).collect(Collectors.joining(", "));
    }

    private String name(Type generic) {
        if (generic instanceof ParameterizedType applied) {
            return name(applied.getRawType()) + "<" + names(applied.getActualTypeArguments()) + ">";
        }
        if (generic instanceof GenericArrayType array) {
            return name(array.getGenericComponentType()) + "[]";
        }
        if (generic instanceof WildcardType wildcard) {
            return wildcard.getLowerBounds().length > 0
                    ? "? super " + names(wildcard.getLowerBounds())
                    : ("? extends " + names(wildcard.getUpperBounds())).replaceFirst("^\\? extends Object$", "?");
        }
        Type argument = typeArguments.get(generic);
        return argument != null ? name(argument) : generic.getTypeName().replaceFirst("^java\\.lang\\.(?=[A-Z])", "");
    }

    private static String access(Member member) {
        int shown = member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC);
        return shown == 0 ? "" : Modifier.toString(shown) + " ";
    }

    /** The members of Java's and Groovy's own classes change with their versions, and are not ours to promise. */
    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("otgis.");
    }

    private static boolean isVisible(Member member) {
        return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }
}
