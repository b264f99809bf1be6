"""Settings for a process that is ours alone: a command or a worker, never a program that imports us."""

import atexit
import gc
import os
from functools import cache


@cache
def tune_process() -> None:
    # Our arrays are small and cases run side by side, so numpy's own threads only cost time.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(variable, "1")
    # Imports and page layout make many objects that all stay alive, so looking for garbage often finds none.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
