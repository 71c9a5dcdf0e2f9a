# shellcheck shell=bash
# Installing system packages and downloading files; sourced by the set-up scripts.

# What is built once and serves every clone.
# shellcheck disable=SC2034 # used by the scripts that source this one
cache=${XDG_CACHE_HOME:-$HOME/.cache}/selfdual

say() { printf 'selfdual: %s\n' "$*" >&2; }

have() { command -v "$1" >/dev/null 2>&1; }

sha256() { if have sha256sum; then sha256sum "$@"; else shasum -a 256 "$@"; fi; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Whether this is Debian itself. Ubuntu and others have apt too, but not the same packages.
is_debian() { grep -qs '^ID=debian$' "${SELFDUAL_OS_RELEASE:-/etc/os-release}"; }

# Installs those of the named Debian packages that are missing.
apt_install() {
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "installing with apt-get: ${missing[*]}"
  as_root apt-get update -qq >&2 &&
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# need COMMAND DEBIAN_PACKAGES HOMEBREW_FORMULA: makes sure that COMMAND exists.
need() {
  local packages
  have "$1" && return 0
  if have apt-get; then
    read -ra packages <<<"$2"
    apt_install "${packages[@]}"
  elif have brew && [ -n "$3" ]; then
    say "installing with Homebrew: $3"
    brew install "$3" >&2
  else
    say "$1 is missing: install it (on Debian: $2) and run this again"
    return 1
  fi
}

# download URL FILE: fails soon where the host cannot be reached, or stops sending.
download() {
  if have curl || ! have wget; then
    need curl "curl ca-certificates" curl &&
      curl --fail --silent --show-error --location --connect-timeout 10 --speed-limit 1000 --speed-time 20 -o "$2" "$1"
  else
    wget --no-verbose --tries 1 --timeout 20 -O "$2" "$1"
  fi
}

# Stops each background job with its process group.
stop_jobs() {
  local job
  for job in $(jobs -pr); do kill -- "-$job" 2>/dev/null || true; done
}
