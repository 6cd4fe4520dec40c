apiVersion: v1
kind: Service
metadata:
  name: hubplan
spec:
  selector:
    app.kubernetes.io/name: hubplan
    app.kubernetes.io/component: api
  ports:
    - {name: http, port: 80, targetPort: http}
