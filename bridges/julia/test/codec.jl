# Seeded mutations of the hub's own replies. STRATAHUB_FUZZ sets their number, and takes the replies of all operations.
using StrataHub: Fields, decode, encode, pack, unpack
using StrataHub.Random: MersenneTwister, randstring

const IS_LONG = haskey(ENV, "STRATAHUB_FUZZ")
const ROUNDS = parse(Int, get(ENV, "STRATAHUB_FUZZ", "1000"))
const QUICK = ["adm.tp_to_adm", "adm.get_hiat_list", "platform.step_ca", "table.read", "files.read"]
# Whole values, and the heads of very long ones.
const ODD_TOKENS = hex2bytes.(split(
    "c0 c3 ff 00 90 80 a0 a100 c400 91c0 ca3fc00000 ce7fffffff cfffffffffffffffff c6ffffffff db7fffffff ddffffffff " *
    "df10000000 7f0000007fffffffff 7fffffffffffffffff $("91"^190)00 $("81a161"^190)00 $("91"^5000)",
))

"Stands for a socket whose other side has sent these bytes and hung up."
struct Tape <: IO
    bytes::IOBuffer
end
Base.bytesavailable(tape::Tape) = bytesavailable(tape.bytes)
Base.eof(tape::Tape) = eof(tape.bytes)
Base.unsafe_read(tape::Tape, to::Ptr{UInt8}, count::UInt) = unsafe_read(tape.bytes, to, count)
Base.unsafe_write(::Tape, ::Ptr{UInt8}, count::UInt) = count

packed(value) = (io = IOBuffer(); pack(io, value); take!(io))
frame(flags, payload) = UInt8[flags; 127; reinterpret(UInt8, [hton(UInt64(length(payload)))]); payload]
"In two frames, with a ping between."
framed(message) = UInt8[frame(0x02, message[1:end÷2]); 0x89; 0x00; frame(0x80, message[end÷2+1:end])]

function replies_to_examples()
    socket, replies = StrataHub.take_socket(StrataHub.current_hub()), Vector{UInt8}[]
    for method in StrataHub.request("rpc.discover", Fields(Any[]))["methods"]
        IS_LONG || method["name"] in QUICK || continue
        given = Dict{String,Any}(p["name"] => p["value"] for p in method["examples"][1]["params"])
        any(p -> p["name"] == "seed", method["params"]) && (given["seed"] = 1)
        params = Fields(collect(keys(given)), collect(values(given)))
        request = Fields(Any["jsonrpc", "2.0", "id", 1, "method", method["name"], "params", params, "cwd", pwd()])
        StrataHub.send_frame(socket, StrataHub.BINARY, packed(request))
        reply = StrataHub.receive_message(socket)
        while unpack(reply)["method"] !== nothing
            reply = StrataHub.receive_message(socket)
        end
        length(reply) < 100_000 && push!(replies, reply)
    end
    StrataHub.hang_up(socket)
    replies
end

"Lengths and shapes lie near the start, so many changes do too."
function mutated(bytes, chance)
    at = rand(chance, 1:min(length(bytes), rand(chance, [12, 200, length(bytes)])))
    flipped, repeated = [bytes[at] ⊻ 0x01 << rand(chance, 0:7)], bytes[at:min(end, at + rand(chance, -1:30))]
    middle = rand(chance, [flipped, rand(chance, UInt8, 1), rand(chance, ODD_TOKENS), repeated, nothing])
    middle === nothing ? bytes[1:at-1] : UInt8[bytes[1:at-1]; middle; bytes[at+1:end]]
end

"Any error but a `HubError` is given as it is."
function outcome_of(frames)
    try
        decode(StrataHub.unpack_message(StrataHub.receive_message(Tape(IOBuffer(frames))))["result"], String[])
        "read"
    catch error
        error isa HubError ? "refused" : sprint(showerror, error)
    end
end

@testset "a damaged reply or frame is read or refused, within 5 s and 1 GB" begin
    replies, chance, outcomes, seconds, bytes = replies_to_examples(), MersenneTwister(1), Dict{String,Int}(), 0.0, 0
    @test length(replies) >= length(QUICK) && all(reply -> outcome_of(framed(reply)) == "read", replies)
    for round in 1:ROUNDS
        reply = rand(chance, replies)
        frames = round % 4 == 0 ? mutated(framed(reply), chance) : framed(mutated(reply, chance))
        start = ccall(:clock, Clong, ())
        outcome, _, allocated = @timed outcome_of(frames)
        outcomes[outcome] = get(outcomes, outcome, 0) + 1
        seconds = max(seconds, (ccall(:clock, Clong, ()) - start) / (Sys.iswindows() ? 1e3 : 1e6))
        bytes = max(bytes, allocated)
    end
    IS_LONG && println("$(length(replies)) replies, $outcomes, at most $seconds s and $(bytes ÷ 10^6) MB")
    @test sort(collect(keys(outcomes))) == ["read", "refused"]
    @test seconds < 5 && bytes < 1e9
end

@testset "counts, shapes and frames that the bytes do not bear out are refused" begin
    array(shape, size) = packed(Fields(Any["result", Fields(Any["dtype", "int32", "shape", Any[shape...], "data", zeros(UInt8, size)])]))
    messages = [
        UInt8[repeat(hex2bytes("dd00100000"), 1000); zeros(UInt8, 1 << 20)], fill(0x91, 10^6), UInt8[array([1], 4); 0],
        array([2^40], 4), array([1], 8), array([-1, -1], 4), array([0.5, 2], 4), array([2^30, 2^30, 0], 0), array(ones(33), 4),
    ]
    sound = array([1], 4)
    frames = [hex2bytes("827f000000ffffffffff"), frame(0x80, sound), frame(0xc2, sound), [frame(0x02, sound); frame(0x82, [])]]
    @test outcome_of(framed(sound)) == "read"
    @test outcome_of.([framed.(messages); frames]) == fill("refused", 13)
    flags = decode(Fields(Any["dtype", "bool", "shape", Any[2], "data", [0x00, 0x07]]), nothing)
    @test reinterpret(UInt8, flags) == [0, 1]
end

@testset "random values survive a round trip" begin
    chance = MersenneTwister(1)
    number() = rand(chance, [randn(chance) * 10.0^rand(chance, -300:300), Inf, -0.0, missing])
    text() = randstring(chance, ['a', '\n', 'é', '深', '🐚'], rand(chance, 0:40))
    function any_value(depth)
        kind, count = rand(chance, 1:(depth < 3 ? 7 : 5)), rand(chance, 1:20)
        sides = rand(chance, 0:4, rand(chance, 2:3))
        kind == 1 ? number() :
        kind == 2 ? reshape(Union{Missing,Float64}[number() for _ in 1:prod(sides)], sides...) :
        kind == 3 ? String[text() for _ in 1:count] :
        kind == 4 ? rand(chance, UInt8, count) :
        kind == 5 ? rand(chance, [true, false, missing], count) :
        kind == 6 ? Any[text(), any_value(depth + 1)] : (größe = Any[text(), any_value(depth + 1)], a = text())
    end
    values = Any[any_value(0) for _ in 1:300]
    @test isempty(filter(value -> !isequal(decode(unpack(packed(encode(value, "x"))), nothing), value), values))
end
