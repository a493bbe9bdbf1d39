# shellcheck shell=bash disable=SC2154
# Sourced by bench/run: clusters of voxels in subjects' images.

wager=$root/../shared/data/fmri/wager.nii.gz

need_nilearn() {
  need python3 python3-venv
  [ -d nilearn ] || { python3 -m venv nilearn && nilearn/bin/pip install -q nilearn; }
}

clusters_ours() {
  sparsift screen --features "${images:-$wager}" --one-sample --clusters "$statistic" --permutations 5000
}

# Prints the seconds that nilearn's whole process takes for 5,000 flips. TFCE is scaled from 100.
clusters_peer() {
  local flips=5000
  [ "$statistic" != tfce ] || flips=100
  nilearn/bin/python -W ignore "$root/bench/images.py" time "$wager" "$statistic" "$flips" 5000
}

bench_clusters() {
  need_nilearn
  local statistic peer ours i
  for statistic in mass tfce; do
    echo "Cluster $statistic in 30 subjects x 75,919 voxels, 5,000 sign flips"
    peer=() ours=()
    for ((i = 0; i < repeats; i++)); do
      peer+=("$(clusters_peer)")
      ours+=("$(seconds clusters_ours)")
    done
    summarize "nilearn permuted_ols" "${peer[*]}" "sparsift screen" "${ours[*]}"
  done
}

clusters_tenfold() {
  images=tenfold.nii.gz clusters_ours
}

bench_subjects() {
  need_nilearn
  [ -f tenfold.nii.gz ] || nilearn/bin/python "$root/bench/images.py" tenfold "$wager" tenfold.nii.gz
  local statistic
  for statistic in mass tfce; do
    echo "Cluster $statistic in 75,919 voxels, 5,000 sign flips"
    compare "300 subjects" clusters_tenfold "30 subjects" clusters_ours
  done
}
