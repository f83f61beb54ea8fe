"""
    StrataHub.run_model(Model{ALCAP}, input, "out.h5"; physics, compression)
    StrataHub.run_model(Model{ALCAP}, input, MemoryOutput(input); physics)

Stands in for CarboKitten's `run_model`, once CarboKitten is loaded. It takes the `Input` of `BS92`, `CAP`, `WithoutCA`,
`ALCAP` or `WithDenudation`, and returns the file's name or the filled `MemoryOutput`. The keywords are those of
`platform.run_model`.
"""
run_model(arguments...; keywords...) = throw(ArgumentError(
    "StrataHub.run_model takes a Model of CarboKitten 0.6, its Input, and a file name or a MemoryOutput. It cannot take a " *
    "function to call at each step, a state to start from, or an output of your own. For plain data, use platform.run_model.",
))
