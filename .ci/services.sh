# A PostgreSQL and a Redis for the tests alone. They end with the script that starts them.

start_services() {
    services=$(mktemp -d)
    trap stop_services EXIT
    [ "$(id -u)" != 0 ] || chown postgres "$services"

    postgres_port=$(free_port)
    postgres_tool initdb -D data -U postgres -A trust -E UTF8 --locale=C.UTF-8 --no-sync
    postgres_tool pg_ctl -D data -l log start \
        -o "-p $postgres_port -k $services -c listen_addresses=127.0.0.1 -c fsync=off"

    redis_port=$(free_port)
    redis-server --bind 127.0.0.1 --port "$redis_port" --save '' >/dev/null &
    redis_process=$!
}

on_services() {
    TEST_DATABASE_URL=postgresql://postgres@127.0.0.1:$postgres_port/postgres \
        TEST_REDIS_URL=redis://127.0.0.1:$redis_port/0 "$@"
}

stop_services() {
    [ -z "${redis_process:-}" ] || kill "$redis_process"
    postgres_tool pg_ctl -D data -m immediate stop || true
    rm -rf "$services"
}

# Debian keeps these off the PATH, and they refuse to run as root.
postgres_tool() (
    folder=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1)
    as_postgres=$([ "$(id -u)" != 0 ] || echo runuser -u postgres --)
    cd "$services"
    $as_postgres "$folder/$1" "${@:2}" >/dev/null
)

free_port() {
    python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}
