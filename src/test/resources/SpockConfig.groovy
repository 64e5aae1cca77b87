// Specifications run side by side in one JVM, so that they share the code that it has compiled. The features of each
// keep their order. There is one thread more than a small machine has cores, because some wait for other processes.
runner {
    parallel {
        enabled true
        fixed 3
        defaultExecutionMode org.spockframework.runtime.model.parallel.ExecutionMode.SAME_THREAD
    }
}
