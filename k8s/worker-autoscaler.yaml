# Needs a metrics adapter that serves these two of Hubplan's Prometheus metrics; docs/operations.md has its rules.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: hubplan-worker
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: hubplan-worker
  minReplicas: 1
  maxReplicas: 10
  # The larger of the two answers wins: waiting runs add workers, and running ones keep theirs.
  metrics:
    - type: External
      external:
        metric: {name: hubplan_queue_depth}
        target: {type: AverageValue, averageValue: "1"}
    - type: External
      external:
        metric: {name: hubplan_runs_running}
        target: {type: AverageValue, averageValue: "1"}
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - {type: Pods, value: 1, periodSeconds: 60}
