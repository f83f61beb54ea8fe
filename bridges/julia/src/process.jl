"On Windows, `Sys.which` tries only the endings .exe and .com."
on_path(name::String) = something(Sys.which(name), Sys.which("$name.cmd"), Some(nothing))

"""
On Windows, npm installs a command as a batch file. The script that it names is started without it, because cmd.exe
would misread some paths, and leave the hub running when it is killed.
"""
function script_behind(program::String)
    shim = replace(program, r"\.(cmd|ps1)$"i => "") * ".cmd"
    text = isfile(shim) ? read(shim, String) : ""
    named = isvalid(text) ? match(r"\"%~?dp0%?\\([^\"]+\.m?js)\"", text) : nothing
    named === nothing && return program
    script = normpath(dirname(shim), replace(named[1], '\\' => '/'))
    isfile(script) ? script : program
end

"The program that STRATAHUB_BIN names, or the one on PATH, or that of the checkout around this package."
function hub_command()
    named = get(ENV, "STRATAHUB_BIN", "")
    beside = normpath(@__DIR__, "..", "..", "..", "dist", "cli", "main.js")
    found = abspath(isempty(named) ? something(on_path("stratahub"), beside) : something(on_path(named), in_home(named)))
    isfile(found) || throw(HubError(
        "The program $(isempty(named) ? "stratahub" : named) was not found. Install Node.js 20 or later, then run " *
        "`npm install` and `npm install --global .` in a checkout of stratahub. Or set STRATAHUB_BIN to the " *
        "program's path, or STRATAHUB_URL to the URL of a running hub.",
    ))
    program = script_behind(found)
    # Elsewhere, npm installs a command as a link to the script.
    islink(program) && endswith(realpath(program), ".js") && (program = realpath(program))
    occursin(r"\.m?js$"i, program) || return `$program`
    node = joinpath(dirname(found), "node.exe")
    found != program && isfile(node) && return `$node $program`
    Sys.which("node") === nothing && throw(HubError("$program needs Node.js 20 or later, but `node` is not on PATH."))
    `node $program`
end

"Beside the program lies a script that does nothing but serve one client, and starts several times as fast."
function private_hub_command(command::Cmd)
    script = joinpath(dirname(last(command.exec)), "private-hub.cjs")
    serve = length(command.exec) == 2 && isfile(script) ? `$(first(command.exec)) $script` : `$command serve --port 0 --private`
    # With this set, Node reads every certificate as it starts. A private hub needs none.
    setenv(serve, delete!(Dict(ENV), "NODE_EXTRA_CA_CERTS"))
end

"Starts a hub that ends when its input closes, and so with Julia. It is detached, so that Ctrl-C spares it."
function start_hub()
    command = hub_command()
    # Windows would not let the user delete or rename a folder in which the hub stands.
    serve = Cmd(private_hub_command(command); detach = true, windows_hide = true, dir = first(splitpath(pwd())))
    process = open(serve, "r+")
    try
        url = in_time(() -> readline(process), "$command did not start a hub")
        startswith(url, "ws://") || throw(HubError("$command did not start a hub. $url"))
        return process, url
    catch
        kill(process)
        rethrow()
    end
end
