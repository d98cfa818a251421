x = [==[ never closed ]]
