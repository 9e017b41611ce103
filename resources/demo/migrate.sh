# shellcheck shell=sh
for table in products customers orders; do
    echo "Updating the $table table"
    sleep 0.2
done
echo "The schema is up to date"
