# shellcheck shell=bash disable=SC2154
# mpirun with a hostfile over TCP across three network namespaces, and 32 ranks on one machine.

mkdir private
"$program" generate clustered 4000 -o private/cities.tsp
ln -s private/cities.tsp .
work=(solve cities.tsp -m auto+eax --set eax.piece=1000 --rounds 1 --slaves 5 -q)
"$program" "${work[@]}" -o alone.tour >alone.log

ip link add switch type bridge
ip link set switch up
for node in 1 2 3; do
  ip netns add "10.77.0.$node"
  ip link add "port$node" type veth peer name eth0 netns "10.77.0.$node"
  ip link set "port$node" master switch up
  ip -n "10.77.0.$node" address add "10.77.0.$node/24" dev eth0
  ip -n "10.77.0.$node" link set eth0 up
  ip -n "10.77.0.$node" link set lo up
  echo "10.77.0.$node slots=2" >>hosts
done

# Stands in for ssh. The other hosts have their own names and see no input.
cat >enter <<'EOF'
#!/bin/sh
host=$1
shift
exec ip netns exec "$host" unshare --uts --mount sh -c \
  "hostname host${host##*.}; mount -t tmpfs none /run/work/private; $*"
EOF
chmod +x enter
across_hosts() {
  timeout 120 ip netns exec 10.77.0.1 mpirun --hostfile hosts -n 5 --mca plm_rsh_agent "$PWD/enter" \
    --mca btl tcp,self "$program" "$@" >tcp.log 2>&1
}

expect "the other hosts cannot read the input" ./enter 10.77.0.2 test ! -e /run/work/cities.tsp
expect "a solve over TCP" across_hosts "${work[@]}" -o tcp.tour --report tcp.json
expect "it ran on three hosts" test "$(grep '"host"' tcp.json | sort -u | wc -l)" = 3
expect "its tour is that of one rank" cmp alone.tour tcp.tour
across_hosts solve missing.tsp && status=0 || status=$?
expect "bad input ends all hosts with status 2" test "$status" = 2

crowded() { timeout 300 mpirun --oversubscribe -n 32 "$program" "$@" >crowd.log 2>&1; }
expect "32 ranks with five slaves" crowded "${work[@]}" -o crowd.tour
expect "their tour is that of one rank" cmp alone.tour crowd.tour
expect "32 ranks with 32 slaves" crowded solve cities.tsp -t 8 -o crowd.tour
expect "their tour is valid" length_of crowd.tour

# A checkout whose program is up to date, in a container with half a core. Plain files stand in for
# the control groups.
mkdir -p checkout/{src,include,build}
cp -r "$here/../../scripts" checkout
touch checkout/CMakeLists.txt
cp "$program" checkout/build/meguri
for folder in $(findmnt -rn -t cgroup,cgroup2 -o TARGET); do
  mount -t tmpfs none "$folder"
  echo "50000 100000" >"$folder/cpu.max"
done
checkout/scripts/run solve cities.tsp -m nn >quota.log 2>&1
expect "scripts/run keeps to a quota of cores" grep -q "on 1 rank" quota.log
