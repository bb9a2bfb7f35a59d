#!/usr/bin/env bash
# network.sh RATE COMMAND...: runs an MPI program on two processes that meet over TCP. Each has a network
# namespace of its own, and the link between them carries RATE each way, such as 8gbit. Needs root and Open MPI.
set -euo pipefail

(($# >= 2)) || { sed -n '2,3s/^# //p' "$0" >&2; exit 2; }
name=hesstri$$
folder=$(mktemp -d)
trap 'ip netns delete "$name-1"; ip netns delete "$name-2"; rm -r "$folder"' EXIT

for side in 1 2; do ip netns add "$name-$side"; done
ip link add link0 netns "$name-1" type veth peer name link0 netns "$name-2"
for side in 1 2; do
    ip -n "$name-$side" address add "192.0.2.$side/24" dev link0
    for device in lo link0; do ip -n "$name-$side" link set "$device" up; done
    tc -n "$name-$side" qdisc add dev link0 root tbf rate "$1" burst 256kb limit 16mb
done

# In place of ssh. The second side gets a name of its own, or MPI would take both for one machine.
cat >"$folder/enter" <<SCRIPT
#!/bin/sh
shift
exec ip netns exec $name-2 unshare --uts sh -c "hostname second; \$*"
SCRIPT
chmod +x "$folder/enter"
ip netns exec "$name-1" mpirun --allow-run-as-root --bind-to none --host 192.0.2.1,192.0.2.2 -n 2 \
    --mca plm_rsh_agent "$folder/enter" --mca pml ob1 --mca btl self,tcp \
    --mca btl_tcp_if_include link0 --mca oob_tcp_if_include link0 "${@:2}"
