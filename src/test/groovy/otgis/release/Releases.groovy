package otgis.release

/** What each release offered and wrote, kept in a folder that has its number as name. */
class Releases {
    static List<File> all() {
        new File('src/test/resources/released').listFiles().sort()
    }

    /** The files of all releases that lie in one of their folders and match a pattern. */
    static List<File> files(String folder, String pattern) {
        all().collectMany { new File(it, folder).listFiles()?.findAll { it.name ==~ pattern }?.sort() ?: [] }
    }
}
