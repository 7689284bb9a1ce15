"""The optimiser's use of HiGHS, which releases the GIL while it runs. Threads share no instance."""
