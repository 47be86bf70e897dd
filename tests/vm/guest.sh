# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced, from the top of the tree, to assemble and boot a guest. It has no
# network card, and these serial ports:
#   ttyS0        the kernel's log
#   ttyS1        a 16550, cabled to ttyS4
#   ttyS5, ttyS6 cabled to the USB adapters that the guest may plug in
#   ttyS7        QEMU's monitor: "device_add usb-serial,id=usb0,chardev=usb0" (or usb1)
#   ttyS8        our standard input and output
#   ttyS9        the file $guest/export

# shellcheck source=scripts/common.sh
. scripts/common.sh

# guest_begin KERNEL: builds the module and starts a root file system in $root.
guest_begin()
{
	kernel=$(tests/vm/kernel "$1")
	release=$(<"$kernel/release")
	guest=$(mktemp -d)
	root=$guest/root
	trap 'rm -rf "$guest"' EXIT

	mkdir -p "$root"/{bin,dev,etc,proc,run,sys,tmp,usr/bin} "$root/lib/modules/$release/extra"
	cp /bin/busybox "$root/bin"
	install tests/vm/{init,start-processors} "$root"

	mkdir -p build
	KDIR=$kernel/build MAKEFLAGS='' flock "build/$release.lock" scripts/build-module build \
		-j"$(nproc)" CONFIG_DEBUG_INFO_BTF_MODULES= ${CI:+KCFLAGS=-Werror} "${@:2}"
	strip --strip-debug -o "$root/lib/modules/$release/extra/lgdisplay.ko" \
		"build/$release/lgdisplay.ko"
}

# guest_add_programs DIRECTORY PROGRAM...: with the libraries that they load.
guest_add_programs()
{
	local into=$root$1
	shift
	mkdir -p "$into"
	cp "$@" "$into"
	{ ldd "$@" 2>/dev/null || true; } | grep -oP '/\S+(?= \(0x)' | sort -u |
		xargs -r cp -L --parents -t "$root"
}

# guest_add_modules NAME...: those that this kernel has as modules, with what they need.
guest_add_modules()
{
	local file
	[ -d "$kernel/root/lib/modules" ] || return 0
	{ /sbin/modprobe -a -d "$kernel/root" -S "$release" -C /dev/null --show-depends "$@" \
		2>/dev/null || true; } | awk '$1 == "insmod" { print $2 }' | sort -u |
		while read -r file; do
			xz -dcf "$file" >"$root/lib/modules/$release/$(basename "$file" .xz)"
		done
}

# cable A B: two QEMU character devices, each receiving what the other sends.
cable()
{
	mkfifo "$guest/$1.in" "$guest/$1.out"
	ln "$guest/$1.in" "$guest/$2.out"
	ln "$guest/$1.out" "$guest/$2.in"
	qemu+=(-chardev "pipe,id=$1,path=$guest/$1" -chardev "pipe,id=$2,path=$guest/$2")
}

# guest_boot SECONDS KERNEL_LOG [QEMU_ARGUMENT...]: runs $root/job; 0 seconds is no limit.
# It has $CPUS processors. The default is 1, as emulated ones are slow to wake each other.
guest_boot()
{
	local seconds=$1 log=$2 accelerator=tcg,thread=multi
	# Not the default machine, whose ACPI code is too slow for the checking kernel.
	local qemu=(qemu-system-x86_64 -machine q35 -nodefaults -display none -nic none -no-reboot
		-m 1024 -smp "${CPUS:-1}")
	shift 2

	touch "$root/lib/modules/$release"/modules.{order,builtin,builtin.modinfo}
	/sbin/depmod -b "$root" "$release"
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$guest/initramfs"

	if [ -w /dev/kvm ] && grep -qwE 'vmx|svm' /proc/cpuinfo; then
		accelerator=kvm
	fi
	cable uart uart-far
	cable usb0 usb0-far
	cable usb1 usb1-far
	cable monitor monitor-far
	timeout --foreground "$seconds" "${qemu[@]}" -accel "$accelerator" \
		-kernel "$kernel/vmlinuz" -initrd "$guest/initramfs" \
		-append "console=ttyS0 loglevel=5 8250.nr_uarts=16 panic=-1 oops=panic panic_on_warn=1 \
			maxcpus=1 mitigations=off no_timer_check tsc=reliable cryptomgr.notests \
			${KERNEL_ARGUMENTS-}" \
		-serial "file:$log" -serial chardev:uart -mon monitor -device qemu-xhci \
		-device pci-serial-4x,chardev1=uart-far,chardev2=usb0-far,chardev3=usb1-far,chardev4=monitor-far \
		-chardev stdio,id=user,signal=off -chardev "file,id=export,path=$guest/export" \
		-device pci-serial-2x,chardev1=user,chardev2=export "$@"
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
