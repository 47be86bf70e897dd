# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced, from the top of the tree, to assemble and boot a guest. machine.sh has its hardware.

# shellcheck source=scripts/packages.sh
. scripts/packages.sh
# shellcheck source=scripts/architecture.sh
. scripts/architecture.sh
# shellcheck source=tests/support/vm/machine.sh
. tests/support/vm/machine.sh

kbuild_arguments=(CONFIG_DEBUG_INFO_BTF_MODULES= ${CI:+KCFLAGS=-Werror}
	${CROSS:+"ARCH=$kbuild_arch" "CROSS_COMPILE=$tool_prefix"})

# guest_begin KERNEL: starts a root file system in $root.
guest_begin()
{
	local busybox
	scripts/need-packages "$qemu_package" cpio kmod ${CROSS:+pax-utils}
	kernel=$(tests/support/vm/kernel "$1")
	release=$(<"$kernel/release")
	busybox=$(file_of "busybox-static$package_suffix" bin/busybox)
	guest=$(mktemp -d)
	root=$guest/root
	trap 'rm -rf "$guest"' EXIT

	mkdir -p "$root"/{bin,dev,etc,proc,run,sys,tmp,usr/bin} "$root/lib/modules/$release/extra"
	guest_add_programs /bin "$busybox"
	install tests/support/vm/{init,start-processors,name-ports} "$root"
	guest_add_modules "${machine_modules[@]}"
}

# guest_add_driver: builds this tree's module for the guest.
guest_add_driver()
{
	mkdir -p "$build"
	KDIR=$kernel/build MAKEFLAGS='' flock "$build/$release.lock" scripts/build-module "$build" \
		-j"$(nproc)" "${kbuild_arguments[@]}"
	guest_add_own_module "$build/$release/lgdisplay.ko"
}

guest_add_own_module()
{
	"${tool_prefix}strip" --strip-debug -o "$root/lib/modules/$release/extra/${1##*/}" "$1"
}

# ldd has to run a program, which it cannot do for another architecture's.
libraries_of()
{
	if [ -n "${CROSS-}" ]; then
		lddtree -l "$@" | grep -E '^/.*\.so'
	else
		ldd "$@" 2>/dev/null | grep -oP '/\S+(?= \(0x)'
	fi
}

# guest_add_programs DIRECTORY PROGRAM...: with the libraries that they load.
guest_add_programs()
{
	local into=$root$1
	shift
	mkdir -p "$into"
	cp "$@" "$into"
	{ libraries_of "$@" || true; } | sort -u | xargs -r cp -L --parents -t "$root"
}

# module_files NAME...: of those that $kernel has as modules, and of what they need.
module_files()
{
	[ $# -gt 0 ] && [ -d "$kernel/root/lib/modules" ] || return 0
	{ modprobe -a -d "$kernel/root" -S "$release" -C /dev/null --show-depends "$@" \
		2>/dev/null || true; } | awk '$1 == "insmod" { print $2 }' | sort -u
}

# guest_add_modules NAME...
guest_add_modules()
{
	local file name
	local -A reader=([ko]=cat [xz]=xzcat [gz]=zcat [zst]=zstdcat)
	for file in $(module_files "$@"); do
		name=${file##*/}
		"${reader[${name##*.}]}" "$file" >"$root/lib/modules/$release/${name%%.*}.ko"
	done
}

# guest_boot SECONDS KERNEL_LOG [QEMU_ARGUMENT...]: runs $root/job; 0 seconds is no limit.
# It has $CPUS processors. The default is 1, as emulated ones are slow to wake each other.
guest_boot()
{
	local seconds=$1 log=$2 qemu console machine_arguments
	shift 2

	touch "$root/lib/modules/$release"/modules.{order,builtin,builtin.modinfo}
	depmod -b "$root" "$release"
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$guest/initramfs"

	describe_machine "$guest" "$log"
	timeout --foreground "$seconds" "${qemu[@]}" -m 1024 -smp "${CPUS:-1}" \
		-kernel "$kernel/vmlinuz" -initrd "$guest/initramfs" \
		-append "console=$console loglevel=5 8250.nr_uarts=16 panic=-1 oops=panic \
			panic_on_warn=1 maxcpus=1 mitigations=off no_timer_check tsc=reliable \
			cryptomgr.notests no_console_suspend $machine_arguments ${KERNEL_ARGUMENTS-}" "$@"
}

# kernel_verdict KERNEL_LOG: one TAP line, with the report if there is one.
kernel_verdict()
{
	local reports='WARNING:|BUG:|Oops|Call Trace|UBSAN:|INFO: |Kernel panic|suspected memory leak'
	if grep -qE "$reports" "$1"; then
		grep -m1 -A70 -E "$reports" "$1" | sed 's/^/# /'
		echo "not ok - the kernel reported a fault: see $1"
	elif grep -q 'reboot: Power down' "$1"; then
		echo "ok - the kernel reported no fault"
	else
		tail -n 5 "$1" | awk '{ print "# " $0 }'
		echo "not ok - the guest hung or died: see $1"
	fi
}
