package otgis.cli

import spock.lang.Isolated

/** The command in this JVM. */
@Isolated
class RunCommandSpec extends RunCommandFeatures { }
