grid(0, 1, -1)
