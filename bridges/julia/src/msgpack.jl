# Plain MessagePack, without extension types.

"An object on the wire. Its order matters, since it may be a table."
struct Fields
    names::Vector{String}
    values::Vector{Any}
end

Fields(alternating::Vector{Any}) = Fields(alternating[1:2:end], alternating[2:2:end])

function Base.get(fields::Fields, name::String, fallback)
    i = findfirst(==(name), fields.names)
    i === nothing ? fallback : fields.values[i]
end

Base.getindex(fields::Fields, name::String) = get(fields, name, nothing)

counted(io::IO, tag::UInt8, count::Int) = write(io, tag, hton(UInt32(count)))

pack(io::IO, ::Nothing) = write(io, 0xc0)
pack(io::IO, value::Bool) = write(io, value ? 0xc3 : 0xc2)
pack(io::IO, value::Real) = write(io, 0xcb, hton(Float64(value)))
pack(io::IO, text::String) = counted(io, 0xdb, sizeof(text)) + write(io, text)
pack(io::IO, bytes::Vector{UInt8}) = counted(io, 0xc6, length(bytes)) + write(io, bytes)

function pack(io::IO, list::Vector{Any})
    counted(io, 0xdd, length(list))
    foreach(entry -> pack(io, entry), list)
end

function pack(io::IO, fields::Fields)
    counted(io, 0xdf, length(fields.names))
    for (name, value) in zip(fields.names, fields.values)
        pack(io, name)
        pack(io, value)
    end
end

const UNSIGNED = (UInt8, UInt16, UInt32, UInt64)
const DEEPEST = 200

"`count`, if the message has so many bytes left."
present(io::IOBuffer, count::Integer) = count <= bytesavailable(io) ? Int(count) : malformed("it is cut short")

function read_number(io::IOBuffer, T::Type)
    present(io, sizeof(T))
    ntoh(read(io, T))
end

read_unsigned(io::IOBuffer, width::Integer) = UInt64(read_number(io, UNSIGNED[width+1]))
read_counted(io::IOBuffer, count::Integer) = read(io, present(io, count))

"It grows as its entries are read, so a count claims no memory."
function unpack_list(io::IOBuffer, count::Integer, depth::Int)
    depth < DEEPEST || malformed("it is nested more than $DEEPEST deep")
    list = Any[]
    for _ in 1:present(io, count)
        push!(list, unpack(io, depth + 1))
    end
    list
end

function unpack_fields(io::IOBuffer, count::Integer, depth::Int)
    alternating = unpack_list(io, 2 * count, depth)
    all(i -> alternating[i] isa String, 1:2:length(alternating)) || malformed("a name is not text")
    Fields(alternating)
end

function unpack(io::IOBuffer, depth::Int)
    tag = read_number(io, UInt8)
    (tag < 0x80 || tag >= 0xe0) && return Int(tag % Int8)
    tag < 0x90 && return unpack_fields(io, tag - 128, depth)
    tag < 0xa0 && return unpack_list(io, tag - 144, depth)
    tag < 0xc0 && return String(read_counted(io, tag - 160))
    tag == 0xc0 && return nothing
    tag in 0xc2:0xc3 && return tag == 0xc3
    tag in 0xc4:0xc6 && return read_counted(io, read_unsigned(io, tag - 0xc4))
    tag == 0xca && return Float64(read_number(io, Float32))
    tag == 0xcb && return read_number(io, Float64)
    if tag in 0xcc:0xd3
        whole = tag < 0xd0 ? read_unsigned(io, tag - 0xcc) : signed(read_number(io, UNSIGNED[tag-0xcf]))
        return typemin(Int) <= whole <= typemax(Int) ? Int(whole) : Float64(whole)
    end
    tag in 0xd9:0xdb && return String(read_counted(io, read_unsigned(io, tag - 0xd9)))
    tag in 0xdc:0xdd && return unpack_list(io, read_unsigned(io, tag - 0xdb), depth)
    tag in 0xde:0xdf && return unpack_fields(io, read_unsigned(io, tag - 0xdd), depth)
    malformed("it is not plain MessagePack")
end

function unpack(bytes::Vector{UInt8})
    io = IOBuffer(bytes)
    value = unpack(io, 0)
    eof(io) ? value : malformed("it goes on after its end")
end
