// Specifications run side by side in one JVM, so that they share the code that it has compiled. The features of each
// keep their order.
runner {
    parallel {
        enabled true
        fixed 2
        defaultExecutionMode org.spockframework.runtime.model.parallel.ExecutionMode.SAME_THREAD
    }
}
