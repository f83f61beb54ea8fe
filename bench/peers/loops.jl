# Some small calls of loops.R from Julia. Prints one JSON line each: the elapsed seconds in the best round.
using StrataHub

t = collect(range(0, 2, 2001))
model = StrataHub.call("adm.tp_to_adm"; t, h = accumulate(max, 50t + 5sin.(20t)))
x = collect(range(0, 2, 100))
depth = (kind = "table", x = t, y = 40 .+ 30sin.(20t))
niche = (kind = "snd_niche", opt = 50, tol = 20)
calls = [
    "p3" => () -> StrataHub.call("paleo.p3"; rate = 100, from = 0, to = 2),
    "time_to_strat" => () -> StrataHub.call("adm.time_to_strat"; obj = x, x = model),
    "last_occ" => () -> StrataHub.call("paleo.last_occ"; t_ext = 1.5, rate = 10, adm = model, niche, gc = depth),
]
for (name, call) in calls
    seconds = minimum(@elapsed(foreach(_ -> call(), 1:10)) for _ in 1:150) / 10
    println("{\"name\":\"$name\",\"elapsed_seconds\":$seconds}")
end
