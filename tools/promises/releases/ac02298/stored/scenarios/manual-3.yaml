workloads:
  - label: service-and-backup
    processes:
      - name: service
        size: 50%
        phases:
          - { do: write, random: 20% }
          - do: repeat
            times: 10
            phases:
              - { do: touch, passes: 0.1, hot: 10% }
              - { do: sleep, duration: 100ms }
      - name: backup
        size: 1MiB
        start: 2s
        phases:
          - { do: read-file, size: 40%, random: 1 }
