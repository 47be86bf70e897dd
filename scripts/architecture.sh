# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034 # the variables are for those who source this
# Sourced to learn what the build is for: this machine, or the architecture that $CROSS names.

# A Raspberry Pi can run a 32-bit system on a 64-bit kernel, so uname is the last resort.
architecture=${CROSS:-$(dpkg --print-architecture 2>/dev/null || uname -m)}

case $architecture in
#		Debian's name, its kernels' flavour, Kbuild's ARCH, compiler, QEMU, QEMU's package
amd64 | x86_64) facts='amd64 amd64 x86 x86_64-linux-gnu x86_64 qemu-system-x86' ;;
arm64 | aarch64) facts='arm64 arm64 arm64 aarch64-linux-gnu aarch64 qemu-system-arm' ;;
armhf | armv7l) facts='armhf armmp arm arm-linux-gnueabihf arm qemu-system-arm' ;;
*)
	echo "There is no guest for $architecture: only for amd64, arm64 and armhf" >&2
	exit 1
	;;
esac
read -r architecture flavour kbuild_arch triplet qemu_target qemu_package <<<"$facts"

# These are empty unless the build is for another architecture.
tool_prefix=${CROSS:+$triplet-}
package_suffix=${CROSS:+:$architecture}

build=build${CROSS:+/$CROSS}
