#!/bin/sh
# Temporal's image makes neither its tables nor a namespace. Both steps run at every start, and pass over what is done.
set -eu

schema() {
  sql="temporal-sql-tool --plugin postgres12 --ep postgres -p 5432 -u temporal --db $1"
  $sql setup-schema -v 0.0
  $sql update-schema -d "/etc/temporal/schema/postgresql/v12/$2/versioned"
}

case "$1" in
schemas)
  schema temporal temporal
  schema temporal_visibility visibility
  ;;
namespace)
  for _ in $(seq 60); do
    temporal operator namespace describe --namespace default && exit 0
    temporal operator namespace create --namespace default || sleep 2
  done
  exit 1
  ;;
esac
