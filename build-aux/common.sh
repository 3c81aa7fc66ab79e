# shellcheck shell=bash
# What the scripts here share: Debian's packages, and the build folder.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
  gcc g++ libc6-dev meson ninja-build pkg-config gettext
  libgtk-4-dev libadwaita-1-dev libjson-glib-dev libxml2-dev
  coinor-libcbc-dev libbz2-dev liblapack-dev
  libarchive-dev libcsv-dev libuchardet-dev libxlsxwriter-dev
  adwaita-icon-theme librsvg2-common fonts-dejavu-core
)
test_packages=(
  xvfb xdotool locales coinor-cbc poppler-utils desktop-file-utils appstream shared-mime-info
  libxml2-utils groff-base
)

# Installs those of the named packages that are missing.
install_packages() {
  local missing=() package sudo=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian. Going on, in the hope that the like of these are there: $*" >&2
    return 0
  fi
  echo "Installing missing packages: ${missing[*]}"
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# configure FOLDER [MESON OPTION...]
configure() {
  local folder=$1
  shift
  if [[ ! -f $folder/build.ninja ]]; then
    meson setup "$folder" "$root" "$@"
  elif (($# > 0)); then
    meson configure "$folder" "$@"
  fi
}
