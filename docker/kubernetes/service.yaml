apiVersion: v1
kind: Service
metadata:
  name: commonmean
spec:
  selector:
    app: commonmean
  ports:
    - name: http
      port: 80
      targetPort: http
