# shellcheck shell=bash
# Source this to build for Cortex-M0 and to run the result under QEMU.
#
#   cortex_m_cargo build --release     any cargo command, for thumbv6m-none-eabi
#   cross_cargo TARGET build ...       the same for another bare-metal target
#   cortex_m_qemu MACHINE FIRMWARE     with semihosting, and 64 ns of virtual time an instruction
#
# The compiler is rustup's if it has the target. Otherwise it is Debian's, which builds `core` from
# source. As root, missing Debian packages are installed.

CORTEX_M_TARGET=thumbv6m-none-eabi

# cortex_m_packages HINT PACKAGE...
cortex_m_packages() {
    local hint=$1 package missing=()
    shift
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -eq 0 ] && return
    if [ "$(id -u)" -ne 0 ] || ! command -v apt-get >/dev/null; then
        echo "$hint (or, on Debian 12: apt-get install ${missing[*]})" >&2
        return 1
    fi
    apt-get update -qq >&2 &&
        DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

cortex_m_cargo() { cross_cargo "$CORTEX_M_TARGET" "$@"; }

cross_cargo() {
    local target=$1 command=$2
    shift 2
    if rustup target list --installed 2>/dev/null | grep -x "$target" >/dev/null; then
        cargo "$command" --target "$target" "$@"
        return
    fi
    cortex_m_packages "No compiler for $target. Run: rustup target add $target" \
        rustc-web cargo-web rust-web-src rust-web-llvm lld-22 || return
    RUSTC=$(dpkg -L rustc-web | grep -m1 'bin/rustc$') RUSTC_BOOTSTRAP=1 \
        "$(dpkg -L cargo-web | grep -m1 'bin/cargo$')" "$command" -Zbuild-std=core,alloc --target "$target" "$@"
}

cortex_m_qemu() {
    command -v qemu-system-arm >/dev/null ||
        cortex_m_packages "No qemu-system-arm. Install QEMU" qemu-system-arm || return
    qemu-system-arm -M "$1" -display none -monitor none -serial none -icount shift=6 \
        -semihosting-config enable=on,target=native -kernel "$2" </dev/null
}
