package otgis.cli.script;

import groovy.lang.GroovySystem;
import groovy.lang.MetaMethod;
import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.codehaus.groovy.reflection.CachedClass;
import org.codehaus.groovy.runtime.m12n.ExtensionModuleScanner;
import org.codehaus.groovy.runtime.metaclass.MetaClassRegistryImpl;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;

/**
 * The jars and folders of classes that a user adds for a script.
 *
 * @param state text that changes when the classes do; null if that cannot be told
 */
public record ClassPath(ClassLoader loader, @Nullable String state) {
    public static final ClassPath NONE = new ClassPath(ClassPath.class.getClassLoader(), "");

    /** Each path lists entries as Java takes them: jars, folders, and a star for all the jars of a folder. */
    public static ClassPath of(List<String> paths) {
        if (paths.isEmpty()) {
            return NONE;
        }
        List<File> entries = entries(paths);
        boolean selfContained = true;
        for (File entry : entries) {
            selfContained &= !entry.isDirectory() && jarsNamedBy(entry).isEmpty();
        }
        ClassLoader loader =
                new URLClassLoader(entries.stream().map(ClassPath::url).toArray(URL[]::new), NONE.loader);
        addExtensionMethods(loader);
        return new ClassPath(loader, selfContained ? stateOf(entries) : null);
    }

    /** The entries of this JVM's own class path. */
    public static List<File> own() {
        List<File> entries = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            entries.add(new File(entry));
        }
        return entries;
    }

    /** The jars and folders that the paths list. */
    public static List<File> entries(List<String> paths) {
        List<File> entries = new ArrayList<>();
        for (String path : paths) {
            for (String entry : path.split(File.pathSeparator, -1)) {
                entries.addAll(expand(entry));
            }
        }
        return entries;
    }

    /** The names, sizes and dates of jars; null if one is a folder, whose date says nothing about the classes in it. */
    static @Nullable String stateOf(List<File> jars) {
        StringBuilder state = new StringBuilder();
        for (File jar : jars) {
            if (!jar.isFile()) {
                return null;
            }
            state.append('\n').append(jar.getAbsolutePath() + ' ' + jar.length() + ' ' + jar.lastModified());
        }
        return state.toString();
    }

    private static List<File> expand(String entry) {
        if (entry.isEmpty()) {
            return List.of();
        }
        File file = new File(entry);
        if (file.getName().equals("*")) {
            File[] jars = file.getAbsoluteFile()
                    .getParentFile()
                    .listFiles((folder, name) -> name.toLowerCase(Locale.ROOT).endsWith(".jar"));
            if (jars == null || jars.length == 0) {
                throw new BadInputException("--classpath: there is no jar at " + entry);
            }
            return Arrays.stream(jars).sorted().toList();
        }
        if (!file.isFile() && !file.isDirectory()) {
            throw new BadInputException("--classpath: there is no jar or folder " + entry);
        }
        return List.of(file);
    }

    /** The entries of a jar's own Class-Path. */
    public static List<String> jarsNamedBy(File jar) {
        try (JarFile opened = new JarFile(jar)) {
            Manifest manifest = Objects.requireNonNullElseGet(opened.getManifest(), Manifest::new);
            String named = manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            return named == null || named.isBlank()
                    ? List.of()
                    : List.of(named.strip().split("\\s+", -1));
        } catch (IOException unreadable) {
            throw new BadInputException(
                    "--classpath: " + jar + " cannot be read as a jar: " + unreadable.getMessage(), unreadable);
        }
    }

    private static URL url(File entry) {
        try {
            return entry.toURI().toURL();
        } catch (MalformedURLException impossible) {
            throw new IllegalStateException("every file has a URL", impossible);
        }
    }

    /** Groovy looks for the methods that jars add to other classes only when it starts. */
    private static void addExtensionMethods(ClassLoader loader) {
        MetaClassRegistryImpl registry = (MetaClassRegistryImpl) GroovySystem.getMetaClassRegistry();
        Map<CachedClass, List<MetaMethod>> methods = new HashMap<>();
        ExtensionModuleScanner.ExtensionModuleListener addIfNew = module -> {
            if (!registry.getModuleRegistry().hasModule(module.getName())) {
                registry.getModuleRegistry().addModule(module);
                for (MetaMethod method : module.getMetaMethods()) {
                    methods.computeIfAbsent(method.getDeclaringClass(), type -> new ArrayList<>())
                            .add(method);
                }
            }
        };
        new ExtensionModuleScanner(addIfNew, loader).scanClasspathModules();
        methods.forEach(CachedClass::addNewMopMethods);
    }
}
