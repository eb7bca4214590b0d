#!/bin/bash
# Runs `vrsp study` as a Slurm job array: each task solves one shard into a store that all share.
#
#   sbatch --array=1-8 scripts/study.sbatch instances/*.txt --store results --time-limit 10m
#
# The arguments are those of `vrsp study`. The store and the files must be on a file system that
# every node sees. Set VRSP_BIN if vrsp is not on PATH. Submit it again to finish what is left.
# To run only shard 3 of 8, set VRSP_SHARDS=8 and give --array=3.
#
#SBATCH --job-name=vrsp-study
#SBATCH --array=1-4
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=2
#SBATCH --time=04:00:00
#SBATCH --output=vrsp-study-%A-%a.out
#SBATCH --open-mode=append
#SBATCH --requeue
set -euo pipefail

: "${SLURM_ARRAY_TASK_ID:?submit this script with sbatch, as a job array}"

# Slurm tells a task only of its own array, so a part of a study, such as --array=3,
# does not show how many shards the whole has.
if [[ -n ${VRSP_SHARDS:-} ]]; then
	shard=$SLURM_ARRAY_TASK_ID
	shards=$VRSP_SHARDS
else
	shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
	shards=$((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1))
	if ((SLURM_ARRAY_TASK_MIN > 1 || shards == 1 || shards != SLURM_ARRAY_TASK_COUNT)); then
		echo "study.sbatch: --array must be a range from 0 or 1 with no gaps and two tasks or more, such as 1-8." >&2
		echo "To run only some shards, say how many there are: VRSP_SHARDS=8 sbatch --array=3 ..." >&2
		exit 2
	fi
fi

# With exec, Slurm's SIGTERM at the time limit reaches vrsp, which then stores what it has.
exec "${VRSP_BIN:-vrsp}" study --shard "$shard/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"
