# Sourced by the other scripts: moves to the project's root, and installs what is missing.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

if ! command -v cargo >/dev/null; then
    echo "This needs Rust 1.89 or later, which rustup installs." >&2
    exit 1
fi

# Installs a package by its Debian and its Fedora name. Fails where it cannot.
install_package() {
    local root=()
    [ "$(id -u)" = 0 ] || root=(sudo)
    echo "Installing $1." >&2
    if command -v apt-get >/dev/null; then
        "${root[@]}" apt-get update -qq && "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$1"
    elif command -v dnf >/dev/null; then
        "${root[@]}" dnf install -y -q "$2"
    else
        false
    fi >&2
}

has_libclang() {
    [ -n "${LIBCLANG_PATH:-}" ] && return
    local pattern
    for pattern in '/usr/lib/llvm-*/lib/libclang.so' '/usr/lib*/libclang.so' \
        '/Library/Developer/CommandLineTools/usr/lib/libclang.dylib'; do
        compgen -G "$pattern" >/dev/null && return
    done
    false
}

# The bindings to nauty need libclang. The kernels are the same without them.
nauty=
if has_libclang || install_package libclang-dev clang-devel; then
    nauty=nauty
elif [ -n "${CI:-}" ]; then
    echo "libclang could not be installed, and CI tests nauty." >&2
    exit 1
else
    echo "libclang could not be installed; going on with the portable labeller instead of nauty." >&2
fi

# Makes the Python environment of the tests and the linters, and puts it on the path.
python_environment() {
    local folder=$PWD/target/python
    if [ ! -x "$folder/bin/pip" ]; then
        python3 -m venv "$folder" || { install_package python3-venv python3 && python3 -m venv "$folder"; }
    fi
    export PATH=$folder/bin:$PATH VIRTUAL_ENV=$folder
    pip install --quiet "$@"
}

# Every feature of every crate, with graphlets up to `k6` or `k7`.
all_features() {
    echo "orbit-cli/$1,orbit-py/$1,orbit-examples/k6,orbit-kernels/io-all,orbit-kernels/ndarray,orbit-kernels/serde${nauty:+,orbit-kernels/nauty,orbit-codegen/nauty}"
}
