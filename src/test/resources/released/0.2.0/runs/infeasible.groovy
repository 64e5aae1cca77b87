transport { from uniform([-1, 1]) to uniform([-0.5, 0.5]); cost distance; martingale(); epsilon 0.1 }
