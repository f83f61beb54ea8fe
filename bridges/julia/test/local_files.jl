@testset "files on this machine" begin
    root, home = mktempdir(), mktempdir()
    write(joinpath(root, "new.txt"), "new")
    serving(`--root $root`) do url
        StrataHub.connect(url)
        cd(mktempdir()) do
            write("mine.txt", "old")
            chmod("mine.txt", 0o400)
            @test occursin(r"^ArgumentError: .*mine.txt: is read-only", said(() -> StrataHub.download("new.txt", "mine.txt")))
            @test (readdir(), read("mine.txt", String)) == (["mine.txt"], "old")
            chmod("mine.txt", 0o660)
            if Sys.isunix()
                symlink("mine.txt", "link.txt")
                StrataHub.download("new.txt", "link.txt")
                @test (read("mine.txt", String), filemode("mine.txt") & 0o777) == ("new", 0o660)
            end
            @test occursin(r"cannot write in the folder .*absent: No such", said(() -> StrataHub.download("new.txt", "absent/a")))

            withenv("HOME" => home, "USERPROFILE" => home) do
                StrataHub.download("new.txt", "~/out.csv")
                StrataHub.upload("~/out.csv")
            end
            @test (readdir(home), readdir(root)) == (["out.csv"], ["new.txt", "out.csv"])
            @test isfile(StrataHub.download("new.txt", "~\$book.xlsx"))

            failure = said(() -> StrataHub.write_whole(io -> (write(io, "new"); mkdir("taken")), "taken"))
            @test read(match(r"^JobError: taken is as it was.*kept as (.*): ", failure)[1], String) == "new"
        end
    end
    StrataHub.disconnect()

    statuses = [Base.UV_EPERM, Base.UV_EBUSY, 0]
    @test StrataHub.patiently(() -> popfirst!(statuses)) === nothing && isempty(statuses)
end
