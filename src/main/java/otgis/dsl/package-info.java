/** The Groovy language. {@code import static otgis.dsl.Words.*} brings it into any Groovy program. */
package otgis.dsl;
