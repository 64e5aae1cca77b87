ruleset {
    description 'Rules for the specifications and the example scripts'

    ruleset('rulesets/basic.xml')
    ruleset('rulesets/braces.xml')
    ruleset('rulesets/imports.xml') {
        exclude 'MisorderedStaticImports' // Spotless orders them.
        exclude 'NoWildcardImports' // The words are meant to be imported with a star.
    }
    ruleset('rulesets/unused.xml')

    BlankLineBeforePackage
    BracesForClass
    BracesForForLoop
    BracesForIfElse
    BracesForMethod
    BracesForTryCatchFinally
    ClassName
    ClassNameSameAsFilename
    ConsecutiveBlankLines
    LineLength(length: 120)
    MissingBlankLineAfterImports
    MissingBlankLineAfterPackage
    SpaceAfterCatch
    SpaceAfterComma
    SpaceAfterFor
    SpaceAfterIf
    SpaceAfterWhile
    SpaceAroundClosureArrow
    SpockIgnoreRestUsed
    SpockMissingAssert
    UnnecessaryPublicModifier
    UnnecessarySemicolon
}
