# Needs a metrics adapter that serves this one of Hubplan's Prometheus metrics; docs/operations.md has its rule.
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
  # A worker for each run that waits or runs. The target is the --workers of one pod.
  metrics:
    - type: External
      external:
        metric: {name: hubplan_workers_needed}
        target: {type: AverageValue, averageValue: "2"}
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - {type: Pods, value: 1, periodSeconds: 60}
