apiVersion: apps/v1
kind: Deployment
metadata:
  name: commonmean
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels:
      app: commonmean
  template:
    metadata:
      labels:
        app: commonmean
    spec:
      automountServiceAccountToken: false
      # A batch may run for ten minutes.
      terminationGracePeriodSeconds: 620
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: commonmean
          # Push the image to your registry, and name it here.
          image: commonmean:1.2.0
          ports:
            - name: http
              containerPort: 8080
          env:
            - name: CommonMean__LogFormat
              value: Json
            # 4 GiB. The temporary files have no name, so Kubernetes cannot count them, and the service must.
            - name: CommonMean__Limits__ScratchBytes
              value: "4294967296"
          resources:
            requests:
              cpu: 500m
              memory: 512Mi
              # The scratch space above, and the log.
              ephemeral-storage: 5Gi
            limits:
              cpu: "2"
              memory: 1Gi
              ephemeral-storage: 5Gi
          startupProbe:
            httpGet: { path: /health, port: http }
            periodSeconds: 1
            failureThreshold: 60
          readinessProbe:
            httpGet: { path: /health, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            httpGet: { path: /health, port: http }
            periodSeconds: 20
            timeoutSeconds: 5
          lifecycle:
            # The Service needs a moment to stop sending requests to a pod that is going away.
            preStop:
              exec:
                command: [sleep, "5"]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: scratch
              mountPath: /tmp
      volumes:
        # Large batches and tables pass through temporary files.
        - name: scratch
          emptyDir: {}
