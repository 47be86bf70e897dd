# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced, from the top of the tree, to boot a guest with real systemd and udev. Its /usr is
# a directory of the host, read-only, with what is in $system laid over it. What it writes to
# /out appears in $guest/out.

# shellcheck source=tests/support/vm/guest.sh
. tests/support/vm/guest.sh
# shellcheck source=tests/system/guest/tap.sh
. tests/system/guest/tap.sh

# The tests need none of these, and they are slow under emulation or would take a serial port.
masked_units=(ldconfig.service systemd-hwdb-update.service systemd-journal-catalog-update.service
	systemd-firstboot.service systemd-random-seed.service systemd-logind.service
	systemd-update-utmp.service systemd-update-utmp-runlevel.service systemd-pstore.service
	systemd-binfmt.service systemd-modules-load.service systemd-tmpfiles-setup.service
	systemd-remount-fs.service systemd-sysctl.service systemd-user-sessions.service
	modprobe@{configfs,dm_mod,fuse,loop}.service dev-hugepages.mount dev-mqueue.mount
	sys-kernel-debug.mount sys-kernel-tracing.mount dbus.service dbus.socket getty.target
	serial-getty@.service timers.target)

# unpacked PACKAGE...: prints a directory that holds, as /usr would, these packages and what
# they need beyond what this machine has. Installing them would start their services.
unpacked()
{
	local missing=() directory part
	if has_apt; then
		refresh_package_lists
		mapfile -t missing < <(apt-get -s --no-install-recommends --no-upgrade install "$@" |
			awk '$1 == "Inst" && $2 !~ /^(libjs|fonts|node)-/ { print $2 }')
	else
		scripts/need-packages "$@" || exit
	fi
	directory=$cache/unpacked-$(echo "${missing[*]}" | sha256sum | cut -c1-8)
	lock unpacked
	if [ ! -e "$directory/done" ]; then
		rm -rf "$directory"
		mkdir -p "$directory/usr"
		[ ${#missing[@]} = 0 ] || unpack "$directory" "${missing[@]}"
		for part in bin lib sbin; do
			[ ! -d "$directory/$part" ] || cp -al "$directory/$part" "$directory/usr"
		done
		touch "$directory/done"
	fi
	echo "$directory/usr"
}

# system_begin KERNEL SCRIPT: the guest will run that script of tests/system/guest.
system_begin()
{
	local unit units
	guest_begin "$1"
	guest_add_modules virtio_pci 9pnet_virtio 9p overlay
	install tests/system/guest/init "$root/init"

	system=$root/system
	units=$system/etc/systemd/system
	mkdir -p "$units/multi-user.target.wants" "$system/etc/lgdisplay" "$guest/out"
	cp -r tests/system/guest "$system/tests"
	printf '%032x\n' 1 >"$system/etc/machine-id"
	printf '%s\n' root:x:0:0::/root:/bin/bash nobody:x:65534:65534::/:/bin/false \
		>"$system/etc/passwd"
	printf '%s\n' root:x:0: nogroup:x:65534: >"$system/etc/group"
	printf '127.0.0.1 localhost\n' >"$system/etc/hosts"
	for unit in "${masked_units[@]}"; do
		ln -s /dev/null "$units/$unit"
	done
	cat >"$units/job.service" <<-END
		[Unit]
		After=multi-user.target
		DefaultDependencies=no
		[Service]
		ExecStart=/tests/job /tests/$2
	END
	ln -s ../job.service "$units/multi-user.target.wants"
}

# system_add_build: installs and enables this tree's programs and module.
system_add_build()
{
	guest_add_driver
	guest_add_modules xhci_pci ftdi_sio
	make -s install-programs DESTDIR="$system" PREFIX=/usr >/dev/null
	ln -s /usr/lib/systemd/system/lgdisplay.service \
		"$system/etc/systemd/system/multi-user.target.wants"
	mkdir -p "$system/usr/lib/modules"
	cp -r "$root/lib/modules/$release" "$system/usr/lib/modules"
	/sbin/depmod -b "$system/usr" "$release" 2>/dev/null
}

# mask_generators USR...: they make units of files such as /etc/fstab, which the guest lacks.
mask_generators()
{
	local usr generator masks=$system/etc/systemd/system-generators
	mkdir -p "$masks"
	for usr; do
		for generator in "$usr"/lib/systemd/system-generators/*; do
			[ ! -e "$generator" ] || ln -sf /dev/null "$masks/${generator##*/}"
		done
	done
}

# system_boot USR EXTRA_USR KERNEL_LOG [QEMU_ARGUMENT...]
system_boot()
{
	local shared=security_model=none,multidevs=remap
	mask_generators "$1" "$2"
	# With norandmaps libraries keep their addresses, so QEMU can reuse more of its translations.
	KERNEL_ARGUMENTS='systemd.unit=multi-user.target systemd.show_status=error
		systemd.default_timeout_start_sec=300 norandmaps' guest_boot 1800 "$3" \
		-virtfs "local,mount_tag=usr,path=$1,readonly=on,$shared" \
		-virtfs "local,mount_tag=extra,path=$2,readonly=on,$shared" \
		-virtfs "local,mount_tag=out,path=$guest/out,$shared" \
		"${@:4}" </dev/null | sed -u 's/\r$//' || true
	cp "$guest/out/journal" "${3%.log}.journal" || true
	kernel_verdict "$3"
}
