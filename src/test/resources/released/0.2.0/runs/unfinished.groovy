transport {
    from uniform([0, 1]) to measure([0, 1], [0.1, 0.9]); cost distance; epsilon 0.01
    method 'gis'; maxIterations 3
}
