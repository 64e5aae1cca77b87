// Specifications run side by side in one JVM, so that they share the code that it has compiled. The features of each
// keep their order, except in the longest, which would otherwise end alone.
runner {
    parallel {
        enabled true
        // Those that try the archive mostly wait for other processes.
        fixed(System.getProperty('otgis.archive') ? 4 : 2)
        defaultExecutionMode org.spockframework.runtime.model.parallel.ExecutionMode.SAME_THREAD
    }
}
