# A WebSocket client (RFC 6455).

const CONTINUED, BINARY, CLOSE, PING, PONG = 0x00, 0x02, 0x08, 0x09, 0x0a
const EMPTY_PONG = [0x80 | PONG, 0x00]
const TOO_LARGE = UInt8[1009>>8, 1009&0xff]
const WRITE_BYTES = 1 << 16
const TRUSTED_BYTES = 1 << 27
const LONGEST_FRAME = Int64(1) << 40
const PONG_SECONDS = 2
const LOST = "The connection to the hub was lost"

"Closing waits for unsent bytes, which a dead hub never takes."
function hang_up(socket::Sockets.TCPSocket)
    @async close(socket)
    yield()
end

"Returns once there is something to read. A hub that is busy still answers a ping."
function await_bytes(socket::IO)
    bytesavailable(socket) > 0 && return
    ended = within(() -> eof(socket), PATIENCE[] / 2, LOST)
    if ended === nothing
        send_frame(socket, PING, UInt8[])
        ended = within(() -> eof(socket), PATIENCE[] / 2, LOST)
    end
    ended === nothing && throw(HubError("The hub has not answered for $(PATIENCE[]) seconds."))
    ended && throw(HubError("$LOST."))
end

"Beyond a modest size, room is made only for bytes that have come."
function read_bytes(socket::IO, count::Integer)
    bytes = sizehint!(UInt8[], min(count, TRUSTED_BYTES))
    while length(bytes) < count
        await_bytes(socket)
        append!(bytes, read!(socket, Vector{UInt8}(undef, min(count - length(bytes), bytesavailable(socket)))))
    end
    bytes
end

function send_frame(socket::IO, opcode::UInt8, payload::Vector{UInt8})
    io, count = IOBuffer(), length(payload)
    write(io, 0x80 | opcode)
    count < 126 ? write(io, 0x80 | UInt8(count)) :
    count < 65536 ? write(io, 0xfe, hton(UInt16(count))) : write(io, 0xff, hton(UInt64(count)))
    mask = rand(Random.RandomDevice(), UInt8, 4)
    write(io, mask)
    for i in 1:count
        payload[i] ⊻= mask[(i-1)&3+1]
    end
    write(io, payload)
    frame = take!(io)
    for start in 1:WRITE_BYTES:length(frame)
        in_time(() -> write(socket, frame[start:min(end, start + WRITE_BYTES - 1)]), LOST)
    end
end

"Whether an idle socket is still good. If not, it is closed. Julia sees no hang-up until it reads."
function answers_ping(socket::Sockets.TCPSocket)
    answer = nothing
    try
        send_frame(socket, PING, UInt8[])
        answer = within(() -> read(socket, 2), PONG_SECONDS, LOST)
    catch error
        error isa HubError || rethrow()
    finally
        answer == EMPTY_PONG || hang_up(socket)
    end
    answer == EMPTY_PONG
end

function closing_error(payload::Vector{UInt8})
    payload[1:min(end, 2)] == TOO_LARGE || return HubError("The hub closed the connection. $(String(payload[3:end]))")
    ArgumentError("The request is larger than the hub takes. Send less at once, or name a file.")
end

"Whether a frame ends its message, its opcode and its payload."
function receive_frame(socket::IO)
    flags, size = read_bytes(socket, 2)
    is_last, opcode = flags >= 0x80, flags & 0x7f
    # A server neither masks nor, unasked, sets the reserved bits. Control frames are short and whole.
    is_sound = opcode <= BINARY ? size < 0x80 : CLOSE <= opcode <= PONG && size < 126 && is_last
    is_sound || malformed("it is not a WebSocket frame")
    long = size < 126 ? [size] : read_bytes(socket, size == 126 ? 2 : 8)
    count = foldl((n, byte) -> n << 8 | byte, long; init = UInt64(0))
    count <= LONGEST_FRAME || malformed("a frame claims $count bytes")
    is_last, opcode, read_bytes(socket, Int64(count))
end

function receive_message(socket::IO)
    message = nothing
    while true
        is_last, opcode, payload = receive_frame(socket)
        opcode == CLOSE && throw(closing_error(payload))
        opcode == PING && send_frame(socket, PONG, payload)
        opcode < CLOSE || continue
        (opcode == CONTINUED) == (message !== nothing) || malformed("its frames are out of order")
        message = message === nothing ? payload : append!(message, payload)
        is_last && return message
    end
end
