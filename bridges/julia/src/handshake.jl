# Opening a WebSocket (RFC 6455, section 4).

const ACCEPT_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
const LONGEST_HEAD = 1 << 14

"An HTTP answer up to its empty line, or as much as there is."
function read_head(socket::IO)
    head = UInt8[]
    while length(head) < LONGEST_HEAD && head[max(1, end - 3):end] != b"\r\n\r\n" && !eof(socket)
        push!(head, read(socket, UInt8))
    end
    # Patterns can only be matched against valid text.
    String(map(byte -> byte < 0x80 ? byte : UInt8('?'), head))
end

"Whether the answer comes from a WebSocket server that has read this very `key`, and not from a cache or a web server."
function accepts(head::String, key::String)
    proof = match(r"\r\nSec-WebSocket-Accept:[ \t]*(\S+)[ \t]*\r\n"i, head)
    proof !== nothing && proof[1] == Base64.base64encode(SHA.sha1(key * ACCEPT_SUFFIX))
end

"Why a handshake failed. A hub that is full or closing says so in the body of its answer."
function refusal(socket::Sockets.TCPSocket, head::String)
    size = match(r"^HTTP/1.1 503.*\r\nContent-Length: (\d{1,3})\b"si, head)
    size === nothing && return "$(first(split(head, '\r'))). Check the URL and its token."
    String(read_bytes(socket, parse(Int, size[1])))
end

function dial(url::String)
    startswith(url, "wss://") && throw(HubError(
        "wss:// is not available: Julia's standard library has no TLS sockets. Use ws:// through a tunnel, such as ssh -L.",
    ))
    parts = match(r"^ws://(\[[^\]]+\]|[^:/?\s]+)(?::(\d{1,5}))?/?(\S*)$", strip(url))
    parts === nothing && throw(ArgumentError("url: must look like ws://HOST:PORT/?token=…, as `stratahub serve` prints it"))
    host, port = String(strip(parts[1], ['[', ']'])), parse(Int, something(parts[2], "80"))
    failure = "The hub at $host:$port cannot be reached"
    socket = in_time(() -> Sockets.connect(occursin(':', host) ? Sockets.IPv6(host) : host, port), failure)
    try
        Sockets.nagle(socket, false)
        key = Base64.base64encode(rand(Random.RandomDevice(), UInt8, 16))
        answer = in_time(failure) do
            write(socket, "GET /$(parts[3]) HTTP/1.1\r\nHost: $(parts[1]):$port\r\nUpgrade: websocket\r\n" *
                          "Connection: Upgrade\r\nSec-WebSocket-Key: $key\r\nSec-WebSocket-Version: 13\r\n\r\n")
            read_head(socket)
        end
        startswith(answer, "HTTP/1.1 101") ||
            throw(HubError("The hub at $host:$port refused the connection: $(refusal(socket, answer))"))
        accepts(answer, key) && return socket
        throw(HubError("The server at $host:$port gave a wrong Sec-WebSocket-Accept, as no hub does. Check the URL."))
    catch
        hang_up(socket)
        rethrow()
    end
end
