# The launcher's side of the resident JVM. The launcher reads this file in; src/docs/resident.md has the whole design.
#
# Starting a process takes milliseconds, so a command's usual way through here keeps to the shell's own commands.
#
# Each resident has a folder of its own inside the user's private one, with these in it:
#
#   key, pid               what a command must share with the resident, and the JVM's process id
#   client                 the lock: the process id of the launcher that uses the resident now
#   used                   its date is when the lock was last taken
#   request                that launcher's variables and command line, until the resident has read them
#   environment            the variables of the launcher that started it, likewise
#   calls, answers         named pipes for one-line messages, to the resident and back
#   in, out, err           named pipes for the run's streams
#   stray.out, stray.err   what the JVM wrote to its own descriptors

most_residents=3

# Seconds without an answer after which a resident counts as hung: one that waits; one that starts, or has heard the call
# on a crowded machine; and one in a run, which may be collecting a large heap.
waiting_patience=2
starting_patience=10
running_patience=5

# Sets $residents to the user's private folder, and fails if anyone else could reach into it or replace it.
find_residents() {
    base=${XDG_RUNTIME_DIR-}
    [ -O "$base" ] && [ -w "$base" ] || base=${TMPDIR:-/tmp}
    account=$(id) || return
    user=${account#uid=}
    user=${user%%[!0-9]*}
    residents=${base%/}/otgis-$user
    case $base in /*) ;; *) return 1 ;; esac
    [ -e "$residents" ] || [ -h "$residents" ] || mkdir -m 700 "$residents" 2>/dev/null
    listing=$(exec ls -ldn "$base/." "$residents" 2>/dev/null) || return
    set -- $listing
    [ "$3" = "$user" ] || [ "$3" = 0 ] || return
    # Others may write to the folder above only if it is sticky.
    case $1 in d????????[tT]* | d????-??-*) ;; *) return 1 ;; esac
    set -- ${listing##*"
"}
    [ "$3" = "$user" ] || return
    # A plus after the mode would stand for an access list.
    case $1 in drwx--[-S]--- | drwx--[-S]---[.@]) ;; *) return 1 ;; esac
}

# Fails for options that make Java print, listen or record, and for arguments that name this process's own descriptors.
suits_resident() {
    for option in $options ${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}; do
        case $option in
            -Dcom.sun.management* | -D*debug*) return 1 ;;
            -D* | -Xm[nsx]* | -Xss* | -ea | -XX:[+-]Use* | -XX:Use* | -XX:*RAM* | -XX:*Size=* | -XX:Tiered* | -XX:Active*) ;;
            *) return 1 ;;
        esac
    done
    case "$*" in *[\ =]/dev/* | *[\ =]/proc/*) return 1 ;; esac
}

# Prints this process's priority, cores and limits on memory.
describe_share() {
    read -r status </proc/self/stat || { nice; return; }
    set -- ${status##*) }
    echo "${17}"
    while read -r line; do
        case $line in Cpus_allowed:* | CapEff:*) echo "$line" ;; esac
    done </proc/self/status
    while read -r line; do echo "$line"; done </proc/self/cgroup
}

# Sets $key to one line of all that a running JVM cannot change: its folder, rights, limits, sandbox, build, options, and
# the variables that Java or otgis reads. A script that reads other variables is only run where all are the same.
find_key() {
    set -- $(
        exec 2>/dev/null
        pwd -P
        umask
        ulimit -a
        describe_share
        printf '%s|' "$account" "$options" "$cache" "$examples" "$JAVA_TOOL_OPTIONS" "$JDK_JAVA_OPTIONS" "$_JAVA_OPTIONS" \
            "$LANG" "$LC_ALL" "$LC_CTYPE" "$LC_MESSAGES" "$TZ" "$TERM" "$NO_COLOR" "$HOME" "$TMPDIR" \
            "$LD_LIBRARY_PATH" "$LD_PRELOAD" "$DYLD_LIBRARY_PATH" "$FONTCONFIG_FILE" "$FONTCONFIG_PATH"
        set +f
        exec ls -dLi . / "$java" "$lib/otgis.jar" /proc/self/ns/*
    )
    key=$*
}

# Takes the lock of $resident.
take() {
    set -C
    { echo $$ >"$resident/client" && echo >|"$resident/used"; } 2>/dev/null
    taken=$?
    set +C
    return $taken
}

# Whether the launcher that holds the lock has died. Its resident is then in an unknown state.
is_abandoned() {
    { read -r holder <"$resident/client"; } 2>/dev/null && ! kill -0 "$holder" 2>/dev/null
}

# Whether process $pid is the JVM of $resident, and not a later process with the same number.
is_alive() {
    read -r pid <"$resident/pid" || return
    grep -q -F -e "$resident" "/proc/$pid/cmdline" || ps -ww -p "$pid" -o args= | grep -q -F -e "$resident"
} 2>/dev/null

discard() {
    ! is_alive || kill -KILL "$pid" 2>/dev/null
    rm -rf "$resident"
}

# Discards the residents that have been idle longest until there are few enough, and fails if all the others are busy.
make_room() (
    set +f
    own=$resident
    while :; do
        count=0
        oldest=
        for resident in "$residents"/*.jvm; do
            if is_abandoned || { [ ! -e "$resident/client" ] && ! is_alive; }; then
                [ "$resident" = "$own" ] || discard
            fi
            [ ! -d "$resident" ] || count=$((count + 1))
            if [ -d "$resident" ] && [ ! -e "$resident/client" ]; then
                [ -n "$oldest" ] && [ ! "$resident/used" -ot "$oldest/used" ] || oldest=$resident
            fi
        done
        [ $count -gt $most_residents ] || exit 0
        resident=$oldest
        [ -n "$resident" ] && take && discard || exit
    done
)

# Runs its arguments as the JVM of $resident, away from the terminal's signals, under a shell that reports how it ended.
# So System.exit and a crash give the exit code that a new process would. Descriptor 9 is the pipe of answers.
keep() (
    # A descriptor that the JVM inherited would keep a pipe or a lock of the caller's open. Only bash closes those above 9.
    set +f
    shell=/bin/sh
    for descriptor in /dev/fd/1[1-9] /dev/fd/[2-9]? /dev/fd/???; do
        [ ! -e "$descriptor" ] || shell=bash
    done
    keeper='
        trap "" HUP
        for open in /dev/fd/[3-8] ${BASH_VERSION:+/dev/fd/??*}; do [ ! -e "$open" ] || eval "exec ${open##*/}>&-"; done
        "$@" <"$0" >>"$0/stray.out" 2>>"$0/stray.err" 9>&- &
        echo $! >"$0/pid"
        wait $!
        echo "ended $?" >&9
        set -C
        echo $$ >"$0/client" && rm -rf "$0"'
    detach=$(command -v setsid) || set -m
    $detach "$shell" -c "$keeper" "$resident" "$@" &
) 9<>"$resident/answers" </dev/null >/dev/null 2>&1

# Starts a resident for $key, and holds its lock.
start_resident() {
    prepare_java
    serial=$((serial + 1))
    resident=$residents/$$-$serial.jvm
    mkdir -m 700 "$resident" 2>/dev/null && take || return
    if make_room && (cd "$resident" && mkfifo -m 600 calls answers in out err) 2>/dev/null; then
        printf '%s\n' "$key" >"$resident/key"
        export -p >"$resident/environment"
        (
            launch=keep role=-Dotgis.resident=$resident terminals= columns=
            # Up to Java 25 the parallel collector needs this to shrink the heap when the resident asks it to.
            { read -r major <"$shared.seal"; } 2>/dev/null || require_java_17
            [ "${major:-17}" -gt 25 ] || collector="$collector -XX:+UseAdaptiveSizePolicyWithSystemGC"
            start_otgis
        ) && return
    fi
    rm -rf "$resident"
    return 1
}

# Sets $resident to the one for $key, and holds its lock. Gives 1 if there is none, and 2 if it is busy.
find_resident() {
    found=1
    set +f
    set -- "$residents"/*.jvm
    set -f
    for resident; do
        { read -r its_key <"$resident/key"; } 2>/dev/null && [ "$its_key" = "$key" ] || continue
        take && return
        if is_abandoned; then discard; else found=2; fi
    done
    return $found
}

# Has the answer "late" arrive in so many seconds, since sh cannot read with a time limit.
set_alarm() {
    { sleep "$1" && echo "late $$" 1<>"$resident/answers"; } >/dev/null 2>&1 3>&- 4<&- 5<&- 6<&- 7<&- &
    alarm=$!
}

# Waiting for the job keeps the shell from announcing its death later.
end_job() {
    [ -z "$1" ] || { kill -KILL "$1" && wait "$1"; } 2>/dev/null
}

cancel_alarm() {
    end_job "$alarm"
    alarm=
}

# Sets $answer and $detail to the resident's next message. The answer is empty if the resident has vanished.
listen() {
    while :; do
        woken=
        if read -r answer detail <&4; then
            [ "$answer" != late ] || { [ -n "$alarm" ] && [ "$detail" = $$ ]; } || continue
            return
        fi
        [ -n "$woken" ] || return
    done
}

on_signal() {
    woken=yes
    [ -z "$signal" ] || return 0
    signal=$1
    echo interrupt >&3
    set_alarm $running_patience
}

# Ctrl-Z stops the run with the launcher, and fg or bg continues both.
on_suspend() {
    woken=yes
    is_alive && kill -STOP "$pid"
    kill -STOP $$
    is_alive && kill -CONT "$pid"
}

# Copies a stream. It outlives a signal to the whole job, so that the run's last words arrive.
relay() {
    trap '' HUP INT TERM
    exec cat 2>/dev/null 3>&- 4<&- 5<&- 6<&- 7<&-
}

# Lets the resident run the command, and sets $code. From here on nothing is tried again, so no script runs twice.
follow_run() {
    relay <&5 &
    relays=$!
    # Two outputs that go to one place share a pipe, which keeps their order.
    [ "$outputs" = merged ] || { relay <&6 >&2 & }
    relays="$relays $!"
    exec 5<&- 6<&-
    feeder=
    trap 'on_signal 1' HUP
    trap 'on_signal 2' INT
    trap 'on_signal 15' TERM
    trap on_suspend TSTP
    echo go >&3
    while listen; do
        case $answer in
            input) # Standard input is left alone until the script reads it.
                { relay <&7 >"$resident/in" & } 7<&0
                feeder=$!
                echo "feeder $feeder" >&3
                ;;
            heard) cancel_alarm ;;
            *) break ;;
        esac
    done
    cancel_alarm
    end_job "$feeder"
    [ "$answer" = done ] || [ "$answer" = ended ] || ! is_alive || kill -KILL "$pid"
    trap - HUP INT TERM TSTP
    wait $relays
    [ ! -s "$resident/stray.out" ] || cat "$resident/stray.out"
    [ ! -s "$resident/stray.err" ] || cat "$resident/stray.err" >&2
    code=$detail
    if [ -n "$signal" ]; then
        code=$((128 + signal))
    elif [ -z "$answer" ]; then
        echo "otgis: the resident JVM was killed in the middle of this run" >&2
        code=137
    fi
}

# Offers the command to $resident, which has $patience to accept it. Sets $answer, and $code if it ran.
offer() {
    answer=
    for pipe in calls answers in out err; do
        [ -p "$resident/$pipe" ] || return
    done
    { export -p && printf '%s\0' '' "$terminals" "$columns" "$outputs" "$@"; } >"$resident/request" || return
    # Opening a pipe both ways never waits. What is kept only reads, so it ends when the resident does.
    command exec 3<>"$resident/calls" 7<>"$resident/answers" 4<"$resident/answers" || return
    command exec 7<>"$resident/out" 5<"$resident/out" || return
    command exec 7<>"$resident/err" 6<"$resident/err" || return
    exec 7<&-
    set_alarm "$patience"
    echo run >&3
    listen
    if [ "$answer" = heard ]; then
        listen
        [ "$answer" != late ] || { set_alarm $starting_patience && listen; }
    fi
    cancel_alarm
    [ "$answer" != ready ] || follow_run
}

# Makes one offer and frees the resident, or what is left of it. The caller's descriptors come back afterwards.
visit() {
    offer "$@" 3</dev/null 4</dev/null 5</dev/null 6</dev/null 7</dev/null
    case $answer in
        done | declined) rm -f "$resident/client" ;;
        *) discard ;;
    esac
}

# Runs the command in a resident and exits with its code. It returns only if no script has started.
run_in_resident() {
    suits_resident "$@" || return
    if ! find_residents; then
        [ -z "${OTGIS_RESIDENT-}" ] || echo "note: no resident JVM is used, because $residents is not private" >&2
        return
    fi
    find_key
    outputs=apart
    [ ! /dev/fd/1 -ef /dev/fd/2 ] || outputs=merged
    alarm= signal= code= answer=none serial=0

    find_resident
    case $? in
        0) patience=$waiting_patience && visit "$@" ;;
        2) answer=busy ;;
    esac
    if [ -z "$code" ] && [ "$answer" != busy ] && [ "$answer" != declined ] && start_resident; then
        patience=$starting_patience
        visit "$@"
    fi
    if [ -z "$code" ]; then
        # Residents do not warm up while this process runs the script by itself.
        echo $$ 2>/dev/null >"$residents/alone"
        return
    fi
    # A resident that ended with its run leaves a successor, unless someone meant to stop it.
    if [ "$answer" = ended ] && { [ -n "$signal" ] || [ "$code" -lt 128 ]; } && start_resident; then
        until [ -s "$resident/pid" ] || [ $((serial += 1)) -gt 100 ]; do sleep 0.01; done
        rm -f "$resident/client"
    fi
    exit "$code"
}
