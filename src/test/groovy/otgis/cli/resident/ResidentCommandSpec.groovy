package otgis.cli.resident

import otgis.cli.Installation
import otgis.cli.RunCommandFeatures
import spock.lang.Requires

/** The command through its launcher and a resident. */
@Requires({ Installation.available })
class ResidentCommandSpec extends RunCommandFeatures { }
