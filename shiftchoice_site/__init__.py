"""What every process of the site needs first, be it a command, gunicorn, a worker or a solving child."""

import gc
import os

import scheduling  # noqa: F401  (keeps this package's moved names importable)

# Before numpy loads. Its BLAS threads would spin between our few dot products, on a core that HiGHS needs.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# By default Python looks for garbage after 700 new objects, which takes a third of a large roster's time.
gc.set_threshold(20_000)
