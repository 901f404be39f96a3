# What the tests need beyond the Python packages that run.py installs.

install_packages() {
    if ! dpkg -s "$@" >/dev/null 2>&1; then
        local as_root
        as_root=$([ "$(id -u)" = 0 ] || echo sudo)
        $as_root apt-get update -qq
        $as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "$@" >/dev/null
    fi
}

# run.py installs with uv if it finds one.
install_uv() {
    local folder=$PWD/.venv/uv
    if ! command -v uv >/dev/null; then
        [ -d "$folder" ] || python3 -m venv "$folder"
        "$folder/bin/pip" install -q uv
        PATH=$PATH:$folder/bin
    fi
}

# spaCy's en_core_web_sm: conda-forge's build where there is micromamba, or else spaCy's download.
install_english_parser() {
    local packages prefix=$PWD/.venv/parser
    packages=$(.venv/bin/python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
    if [ -d "$packages/en_core_web_sm" ]; then
        return
    elif command -v micromamba >/dev/null; then
        micromamba create -q -y -p "$prefix" -c conda-forge --no-deps \
            spacy-model-en_core_web_sm=3.8.0
        find "$prefix" -name 'en_core_web_sm*' -type d -prune -exec mv {} "$packages" \;
    else
        .venv/bin/python -m spacy download en_core_web_sm
    fi
}
